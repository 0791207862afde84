package io.tagwatch.sql;

import io.tagwatch.results.Table;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Reads views, in a session of its own. A view that another reads is computed once and held on the
 * driver, as Spark would plan and run it again for each mention. Those have about a row a signal.
 */
public final class ViewReader {
  private final SparkSession session;
  private final BiFunction<SparkSession, Table, Dataset<Row>> tables;
  private final Set<Table> registered = EnumSet.noneOf(Table.class);
  private final Map<View, StructType> schemas = new EnumMap<>(View.class);
  private final Map<View, List<Row>> held = new EnumMap<>(View.class);

  /**
   * Reads nothing yet.
   *
   * @param tables gives a table in the session that it is handed
   * @param zone of the dates in the views' sentences
   */
  public ViewReader(
      SparkSession parent, BiFunction<SparkSession, Table, Dataset<Row>> tables, ZoneId zone) {
    this.session = parent.newSession();
    this.tables = tables;
    session.conf().set("spark.sql.session.timeZone", zone.getId());
    session.conf().set("spark.sql.datetime.java8API.enabled", "true");
    // Generating code for these small queries takes longer than it saves.
    session.conf().set("spark.sql.codegen.wholeStage", "false");
    session.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    session.conf().set("spark.sql.adaptive.enabled", "false");
    session.conf().set("spark.sql.constraintPropagation.enabled", "false");
    session.conf().set("spark.sql.shuffle.partitions", "1");
  }

  /** All rows of a view, with times as instants. */
  public List<Row> rows(View view) {
    List<Row> rows = held.get(view);
    if (rows == null) {
      Dataset<Row> plan = plan(view, this::rows);
      rows = QueryErrors.namingBadFiles(plan::collectAsList);
      standIn(view, rows, plan.schema());
      held.put(view, rows);
    }
    return rows;
  }

  /** The columns of a view, for which no file is read. */
  StructType schema(View view) {
    if (!schemas.containsKey(view)) {
      standIn(view, List.of(), plan(view, this::schema).schema());
    }
    return Objects.requireNonNull(schemas.get(view));
  }

  private void standIn(View view, List<Row> rows, StructType schema) {
    session.createDataFrame(rows, schema).createOrReplaceTempView(view.sqlName());
    schemas.put(view, schema);
  }

  private Dataset<Row> plan(View view, Consumer<View> prepare) {
    Arrays.stream(View.values()).filter(source -> view.reads(source.sqlName())).forEach(prepare);
    for (Table table : Table.values()) {
      if (view.reads(table.sqlName()) && registered.add(table)) {
        tables.apply(session, table).createOrReplaceTempView(table.sqlName());
      }
    }
    return session.sql(view.query());
  }
}
