package io.tagwatch.sql;

import io.tagwatch.failure.InputException;
import io.tagwatch.results.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A folder of result tables, opened for reading only. */
public final class ResultsFolder {
  private static final Pattern GLOB_CHARACTER = Pattern.compile("[\\\\*?\\[\\]{}]");

  private final Path root;
  private final Set<Table> present;

  private ResultsFolder(Path root, Set<Table> present) {
    this.root = root;
    this.present = present;
  }

  /** Checks that {@code folder} holds results. Needs no running Spark. */
  public static ResultsFolder open(String folder, Configuration hadoop) {
    try {
      Path given = new Path(folder);
      FileSystem files = given.getFileSystem(hadoop);
      Path root = files.makeQualified(given);
      Set<Table> present = EnumSet.noneOf(Table.class);
      for (Table table : Table.values()) {
        if (files.exists(new Path(root, table.sqlName()))) {
          present.add(table);
        }
      }
      if (present.isEmpty()) {
        throw new InputException(
            folder
                + (files.exists(root) ? " holds no result tables" : " does not exist")
                + ". Give --results the folder that 'tagwatch analyze --output' wrote.");
      }
      return new ResultsFolder(root, present);
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("Cannot read the results in " + folder + ": " + e.getMessage(), e);
    }
  }

  /** The folder's qualified path. */
  public Path root() {
    return root;
  }

  /** One table. The schema is given, which spares Spark a job to find it. */
  public Dataset<Row> read(SparkSession session, Table table) {
    if (isYetToCome(table)) {
      return session.createDataFrame(List.<Row>of(), StructType.fromDDL(table.ddl()));
    }
    if (!present.contains(table)) {
      throw new InputException(
          "The table %s is missing from %s. Restore it, or run 'tagwatch analyze --full'."
              .formatted(table.sqlName(), root));
    }
    return session.read().schema(table.ddl()).parquet(location(table));
  }

  /** Statements that make every table and view known to a catalog, in its current database. */
  public List<String> ddl() {
    return Stream.concat(
            Arrays.stream(Table.values())
                .filter(table -> present.contains(table) || isYetToCome(table))
                .map(this::createTable),
            Arrays.stream(View.values())
                .map(view -> "CREATE OR REPLACE VIEW " + view.sqlName() + " AS\n" + view.query()))
        .toList();
  }

  /** Results of format 1 are read as they are, until the next run migrates them. */
  private boolean isYetToCome(Table table) {
    return table.isNewInFormatTwo() && present.stream().noneMatch(Table::isNewInFormatTwo);
  }

  private String createTable(Table table) {
    return "CREATE TABLE IF NOT EXISTS %s (\n  %s)\nUSING parquet LOCATION '%s'"
        .formatted(
            table.sqlName(),
            table.ddl().replace(", ", ",\n  "),
            location(table).replace("\\", "\\\\").replace("'", "\\'"));
  }

  /** Spark takes every path for a glob. */
  private String location(Table table) {
    return GLOB_CHARACTER.matcher(new Path(root, table.sqlName()).toString()).replaceAll("\\\\$0");
  }
}
