package io.tagwatch.sql;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.failure.UsageException;
import io.tagwatch.output.Grid;
import io.tagwatch.results.Table;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One read-only statement over the result tables, their views and the SQL functions. */
public final class Query {
  /** Statements that are no queries to Spark's parser, yet change nothing. */
  private static final Pattern LOOK_UP =
      Pattern.compile("(?is)(\\s++|--[^\\n]*+|/\\*.*?\\*/)*+(SHOW|DESC|DESCRIBE|EXPLAIN)\\b");

  private final SparkSession session;
  private final String text;
  private final ZoneId zone;

  private Query(SparkSession session, String text, ZoneId zone) {
    this.session = session;
    this.text = text;
    this.zone = zone;
  }

  /**
   * Checks the statement and registers what it names, in a session of its own.
   *
   * @param zone in which the statement's times are read and its results are shown
   */
  public static Query prepare(
      SparkSession parent,
      ResultsFolder results,
      AnalysisSettings settings,
      String text,
      ZoneId zone) {
    SparkSession session = parent.newSession();
    session.conf().set("spark.sql.session.timeZone", zone.getId());
    session.conf().set("spark.sql.datetime.java8API.enabled", "true");
    session.conf().set("spark.sql.variable.substitute", "false");
    Query query = new Query(session, text, zone);
    QueryErrors.explaining(
        () -> {
          query.requireReadOnly();
          query.register(results, settings);
          return query;
        });
    return query;
  }

  /**
   * Prints the rows, holding one partition of them at a time, and returns their number.
   *
   * @param abandoned asked before each row; true ends the output
   */
  public long print(Grid.Format format, Appendable out, BooleanSupplier abandoned) {
    return QueryErrors.explaining(
        () -> {
          Dataset<Row> result = session.sql(text);
          Iterator<Row> found = result.toLocalIterator();
          PlainValues values = new PlainValues(zone);
          Iterator<List<?>> rows =
              StreamSupport.stream(Spliterators.spliteratorUnknownSize(found, 0), false)
                  .takeWhile(row -> !abandoned.getAsBoolean())
                  .<List<?>>map(row -> values.cells(row, result.schema()))
                  .iterator();
          var unused = rows.hasNext(); // so that most failures come before any output
          return Grid.streaming(List.of(result.columns()), rows).print(format, out);
        });
  }

  private void requireReadOnly() {
    if (!isLookUp() && !SparkInternals.isQuery(session, text)) {
      throw new UsageException(
          "The sql command only reads: give it one SELECT, SHOW, DESCRIBE or EXPLAIN statement.");
    }
  }

  private boolean isLookUp() {
    return LOOK_UP.matcher(text).lookingAt();
  }

  /** Each table costs a listing and each view an analysis, so only those named are registered. */
  private void register(ResultsFolder results, AnalysisSettings settings) {
    boolean all = isLookUp() && names(text, "SHOW");
    Predicate<String> named = name -> all || names(text, name);
    List<View> views = Arrays.stream(View.values()).filter(v -> named.test(v.sqlName())).toList();
    List<View> planned = views.stream().filter(view -> !view.isOfLatestDay()).toList();
    for (Table table : Table.values()) {
      if (named.test(table.sqlName())
          || planned.stream().anyMatch(view -> view.reads(table.sqlName()))) {
        results.read(session, table).createOrReplaceTempView(table.sqlName());
      }
    }
    ViewReader reader = new ViewReader(session, results::read, zone);
    for (View view : views) {
      Dataset<Row> rows =
          planned.contains(view)
              ? session.sql(view.query())
              : session.createDataFrame(
                  isLookUp() ? List.<Row>of() : reader.rows(view), reader.schema(view));
      rows.createOrReplaceTempView(view.sqlName());
    }
    if (all || names(text, "tw_\\w+")) {
      TagwatchFunctions.registerWith(session, settings);
    }
  }

  private static boolean names(String statement, String word) {
    return Pattern.compile("(?i)\\b" + word + "\\b").matcher(statement).find();
  }
}
