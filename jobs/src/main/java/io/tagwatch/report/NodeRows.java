package io.tagwatch.report;

import static io.tagwatch.results.Column.Type.TIME;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_union;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.unix_micros;

import io.tagwatch.results.Table;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Brings each signal's or asset's rows of all tables together, and folds them into its page. */
final class NodeRows {
  /** A node's rows arrive in this order of tables, and within a table in time order. */
  private static final List<Table> TABLES =
      List.of(
          Table.SIGNALS,
          Table.HEALTH_OPINIONS,
          Table.CHANGE_POINTS,
          Table.PAIR_EVENTS,
          Table.CLOSE_UPS,
          Table.ENVELOPES,
          Table.IMPULSE_STATISTICS,
          Table.IMPULSES,
          Table.DATA_FAULTS,
          Table.PEERS,
          Table.DRIFTS,
          Table.RESIDUALS,
          Table.FAILURES);

  /** A joined row has four columns of keys, then a struct for each table, all null but one. */
  private static final int NODE = 0;

  private static final int IS_ASSET = 1;
  private static final int TABLE = 2;
  private static final int FIRST_STRUCT = 4;

  private NodeRows() {}

  static JavaRDD<NodePage> pages(
      Function<Table, Dataset<Row>> tables,
      Window window,
      Map<String, Thumbnail> thumbnails,
      int parts) {
    return TABLES.stream()
        .map(table -> tagged(table, tables.apply(table), window))
        .reduce((a, b) -> a.unionByName(b, true))
        .orElseThrow()
        .repartition(parts, col("node"))
        .sortWithinPartitions("node", "is_asset", "table", "time")
        .javaRDD()
        .mapPartitions(rows -> new Pages(rows, window, thumbnails));
  }

  private static Dataset<Row> tagged(Table table, Dataset<Row> rows, Window window) {
    // A window of one day is compared with the period that ends as it starts.
    long start = window.span().start() - (table == Table.HEALTH_OPINIONS ? 1 : 0);
    Span span = new Span(start, window.span().end());
    List<Column> fields = new ArrayList<>();
    for (var column : table.columns()) {
      Column field = col(column.name());
      fields.add(column.type() == TIME ? unix_micros(field).as(column.name()) : field);
    }
    String time =
        table.columns().stream().filter(c -> c.type() == TIME).findFirst().orElseThrow().name();
    Column wanted =
        switch (time) {
          case "ts" -> Window.within(span);
          case "start_ts" -> Window.overlaps(span);
          default -> lit(true);
        };
    Column isAsset =
        table == Table.HEALTH_OPINIONS ? col("node_type").equalTo("asset") : lit(false);
    return rows.where(wanted)
        .select(
            node(table).as("node"),
            isAsset.as("is_asset"),
            lit(TABLES.indexOf(table)).as("table"),
            col(time).as("time"),
            struct(fields.toArray(Column[]::new)).as(table.sqlName()));
  }

  /** A drift also concerns its witnesses: it may be theirs, or pull their own predictions. */
  private static Column node(Table table) {
    Column subject = col(table.columns().get(0).name());
    return table == Table.DRIFTS ? explode(array_union(array(subject), col("peers"))) : subject;
  }

  private static final class Pages implements Iterator<NodePage> {
    private final Iterator<Row> rows;
    private final Window window;
    private final Map<String, Thumbnail> thumbnails;
    private @Nullable Row next;

    Pages(Iterator<Row> rows, Window window, Map<String, Thumbnail> thumbnails) {
      this.thumbnails = thumbnails;
      this.rows = rows;
      this.window = window;
      this.next = rows.hasNext() ? rows.next() : null;
    }

    @Override
    public boolean hasNext() {
      return next != null;
    }

    @Override
    public NodePage next() {
      Row first = next;
      if (first == null) {
        throw new NoSuchElementException();
      }
      NodeHistory history = new NodeHistory(first.getString(NODE), window);
      while (next != null
          && next.get(NODE).equals(first.get(NODE))
          && next.get(IS_ASSET).equals(first.get(IS_ASSET))) {
        int table = next.getInt(TABLE);
        history.add(TABLES.get(table), new Fields(next.getStruct(FIRST_STRUCT + table)));
        next = rows.hasNext() ? rows.next() : null;
      }
      return first.getBoolean(IS_ASSET)
          ? history.assetPage()
          : history.signalPage(thumbnails.get(first.getString(NODE)));
    }
  }
}
