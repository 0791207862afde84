package io.tagwatch.archive;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The way in: lists an archive, and plans how to read it. */
public final class Archive {
  private Archive() {}

  public static Listing list(JavaSparkContext spark, List<String> paths, InputSettings settings) {
    throw new UnsupportedOperationException();
  }

  public static ReadPlan open(
      JavaSparkContext spark,
      Listing all,
      List<SourceFile> toRead,
      InputSettings settings,
      String remembered) {
    throw new UnsupportedOperationException();
  }

  public static ReadPlan open(Dataset<Row> rows, InputSettings settings) {
    throw new UnsupportedOperationException();
  }
}
