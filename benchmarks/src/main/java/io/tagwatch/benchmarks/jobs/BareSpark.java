package io.tagwatch.benchmarks.jobs;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What Spark alone takes for the steps that any other detector would start with. */
public final class BareSpark {
  private BareSpark() {}

  /**
   * Takes what to do ({@code scan}, {@code sort}, {@code sort-csv} or {@code tables}) and a folder.
   */
  public static void main(String[] args) throws IOException {
    String folder = args[1];
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.sql.warehouse.dir", System.getProperty("java.io.tmpdir"))
            .getOrCreate()) {
      switch (args[0]) {
        case "scan" ->
            drain(spark.read().parquet(folder).groupBy("signal").agg(avg("value"), max("value")));
        case "sort" -> sort(spark.read().parquet(folder));
        case "sort-csv" -> sort(csv(spark, folder));
        case "tables" -> {
          for (int table = 0; table < 5; table++) {
            spark.range(10).write().mode("overwrite").parquet(folder + "/" + table);
          }
        }
        default -> throw new IllegalArgumentException(args[0]);
      }
    }
  }

  private static void sort(Dataset<Row> samples) {
    drain(
        samples
            .select("signal", "ts", "value")
            .repartition(col("signal"))
            .sortWithinPartitions("signal", "ts"));
  }

  private static void drain(Dataset<Row> rows) {
    rows.write().format("noop").mode("overwrite").save();
  }

  /** With a given schema; a wide file is turned to long rows. */
  private static Dataset<Row> csv(SparkSession spark, String folder) throws IOException {
    List<String> header = header(folder);
    StructType schema = new StructType();
    for (String name : header) {
      schema =
          schema.add(
              name,
              switch (name) {
                case "signal" -> DataTypes.StringType;
                case "ts" -> DataTypes.TimestampType;
                default -> DataTypes.DoubleType;
              });
    }
    Dataset<Row> rows = spark.read().option("header", true).schema(schema).csv(folder);
    return header.contains("signal")
        ? rows
        : rows.unpivot(new Column[] {col("ts")}, "signal", "value");
  }

  private static List<String> header(String folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), "*.csv");
        BufferedReader first = Files.newBufferedReader(files.iterator().next())) {
      return Arrays.asList(first.readLine().split(",", -1));
    }
  }
}
