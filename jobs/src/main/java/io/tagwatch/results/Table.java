package io.tagwatch.results;

import static io.tagwatch.results.Column.count;
import static io.tagwatch.results.Column.flag;
import static io.tagwatch.results.Column.number;
import static io.tagwatch.results.Column.numbers;
import static io.tagwatch.results.Column.text;
import static io.tagwatch.results.Column.texts;
import static io.tagwatch.results.Column.time;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The result tables. Users' queries are written against these names: add, never rename.
 *
 * <p>The first column names what a row is about, and rows are sorted by it. A row's {@link
 * Row#reach} puts it in a month, and so in a file.
 */
public enum Table {
  CHANGE_POINTS(
      Upkeep.BY_HISTORY,
      text("signal"),
      time("ts"),
      time("end_ts"),
      text("kind"),
      number("value_before"),
      number("value_after"),
      number("score"),
      texts("methods"),
      text("origin"),
      flag("provisional"),
      text("incident_id"),
      text("state_before"),
      text("state_after"),
      number("confidence"),
      text("operation")),
  DETECTIONS(
      Upkeep.BY_BLOCK,
      text("signal"),
      text("method"),
      time("ts"),
      time("start_ts"),
      time("end_ts"),
      number("score")),
  PAIR_EVENTS(
      Upkeep.BY_HISTORY, text("signal"), text("partner"), time("ts"), number("dz"), flag("is_own")),
  IMPULSES(Upkeep.BY_BLOCK, text("signal"), time("ts"), number("amplitude")),
  IMPULSE_STATISTICS(
      Upkeep.BY_HISTORY,
      text("signal"),
      time("start_ts"),
      time("end_ts"),
      count("samples"),
      count("detected"),
      number("observed_per_hour"),
      number("loss_coefficient"),
      number("corrected_per_hour"),
      number("mean_amplitude"),
      text("family"),
      number("fit_p_value"),
      number("poisson_p_value")),
  DATA_FAULTS(
      Upkeep.BY_END,
      text("signal"),
      text("kind"),
      time("start_ts"),
      time("end_ts"),
      text("detail"),
      text("incident_id")),
  HEALTH_OPINIONS(
      Upkeep.BY_HISTORY,
      text("node"),
      text("node_type"),
      time("start_ts"),
      time("end_ts"),
      number("belief"),
      number("disbelief"),
      number("uncertainty"),
      number("base_rate"),
      number("expectation"),
      text("state"),
      text("reasons")),
  SIGNAL_STATISTICS(
      Upkeep.BY_HISTORY,
      text("signal"),
      time("start_ts"),
      time("end_ts"),
      count("samples"),
      count("bad_samples"),
      number("min"),
      number("max"),
      number("mean"),
      number("noise")),
  SIGNALS(
      Upkeep.WHOLE,
      text("signal"),
      text("unit"),
      text("description"),
      text("asset"),
      number("hard_low"),
      number("soft_low"),
      number("soft_high"),
      number("hard_high"),
      time("first_ts"),
      time("last_ts"),
      number("tolerance")),
  PEERS(
      Upkeep.BY_END,
      text("signal"),
      text("peer"),
      time("start_ts"),
      time("end_ts"),
      text("source"),
      number("correlation"),
      flag("by_level"),
      flag("by_moves")),
  DRIFTS(
      Upkeep.BY_END,
      text("signal"),
      text("kind"),
      time("start_ts"),
      time("detected_ts"),
      time("end_ts"),
      number("deviation"),
      number("rate_per_day"),
      texts("peers"),
      flag("provisional"),
      number("gain"),
      flag("attributed")),
  RESIDUALS(
      Upkeep.BY_HISTORY,
      text("signal"),
      time("start_ts"),
      time("end_ts"),
      number("reading"),
      number("prediction"),
      number("residual"),
      number("band"),
      count("witnesses")),
  INCIDENTS(
      Upkeep.BY_END,
      text("incident_id"),
      text("kind"),
      time("start_ts"),
      time("end_ts"),
      text("asset"),
      count("signals"),
      text("first_signal"),
      text("summary")),
  ENVELOPES(
      Upkeep.BY_BLOCK,
      text("signal"),
      time("start_ts"),
      time("end_ts"),
      numbers("low"),
      numbers("high"),
      texts("states"),
      numbers("state_values")),
  CLOSE_UPS(
      Upkeep.BY_BLOCK,
      text("signal"),
      time("ts"),
      text("trace"),
      time("start_ts"),
      time("end_ts"),
      numbers("low"),
      numbers("high"),
      texts("states"),
      numbers("state_values")),
  FAILURES(Upkeep.BY_BLOCK, text("signal"), time("start_ts"), time("end_ts"), text("error")),
  REJECTED_ROWS(Upkeep.BY_FILE, text("file"), count("line"), text("reason"), text("text")),
  RUNS(
      Upkeep.APPEND,
      text("run_id"),
      time("started"),
      time("finished"),
      text("status"),
      text("version"),
      text("config"),
      count("read"),
      count("used"),
      count("bad"),
      count("duplicate"),
      count("rejected"),
      count("files"),
      count("signals"),
      count("blocks"),
      count("bytes_read"),
      text("application_id"),
      text("error"));

  /** Which of a table's stored rows a run replaces. */
  public enum Upkeep {
    /** Those in the blocks that it analysed. */
    BY_BLOCK,
    /** Those in the terms that it judged. */
    BY_HISTORY,
    /**
     * Those that {@linkplain Row#reach reach} into these terms. They are filed by that time, as
     * they may have begun years before.
     */
    BY_END,
    /** Those of the input files that it read. The table is one file. */
    BY_FILE,
    /** All. The table is one file. */
    WHOLE,
    /** None. */
    APPEND
  }

  private final Upkeep upkeep;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<Column> columns;

  @SuppressWarnings("ImmutableEnumChecker") // so is a stream's list
  private final List<String> names;

  private final int orderColumn;

  Table(Upkeep upkeep, Column... columns) {
    this.upkeep = upkeep;
    this.columns = List.of(columns);
    names = this.columns.stream().map(Column::name).toList();
    int first = 0;
    while (columns[first].type() != Column.Type.TIME
        && columns[first].type() != Column.Type.COUNT) {
      first++;
    }
    this.orderColumn = first;
  }

  /** The name of the table's folder, and its name in SQL. */
  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<Column> columns() {
    return columns;
  }

  /** The columns as Spark SQL declares them. */
  public String ddl() {
    return columns.stream()
        .map(column -> "`" + column.name() + "` " + column.type().sql())
        .collect(Collectors.joining(", "));
  }

  /** Whether results of format 1 lack the table. */
  public boolean isNewInFormatTwo() {
    return this == PEERS || this == DRIFTS || this == RESIDUALS || this == INCIDENTS;
  }

  public Upkeep upkeep() {
    return upkeep;
  }

  int indexOf(String column) {
    return names.indexOf(column);
  }

  /** The index of the column, a time or a line, that orders the rows of one subject. */
  int orderColumn() {
    return orderColumn;
  }
}
