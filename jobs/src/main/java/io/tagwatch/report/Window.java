package io.tagwatch.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.timestamp_micros;
import static org.apache.spark.sql.functions.unix_micros;

import io.tagwatch.failure.UsageException;
import io.tagwatch.health.HealthState;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The periods that a report covers. Holes in the archive are left out, so they are not always
 * adjacent.
 *
 * @param periods in time order; at least one
 * @param today the last periods, as the view {@code latest_day} has them
 * @param end where the data ends, which may be inside the last period
 */
record Window(List<Span> periods, Span today, long end) implements Serializable {
  /** How many periods the calendar shows, and the report covers if it is given no start. */
  static final int USUAL_PERIODS = 60;

  static final int MAX_PERIODS = 4_000;

  /** Takes the row of {@code latest_day}, which is blank if all data lie far in the future. */
  static Window of(Dataset<Row> health, Span wanted, Fields day) {
    List<Span> periods = periods(health, wanted);
    Span last = periods.get(periods.size() - 1);
    return day.has("start_ts")
        ? new Window(periods, day.span(), day.whole("last_ts"))
        : new Window(periods, last, last.end());
  }

  /** Whether a period is no later than the last that a report on {@code wanted} covers. */
  static Column upToEndOf(Dataset<Row> health, Span wanted) {
    List<Span> periods = periods(health, wanted);
    return col("start_ts").lt(time(periods.get(periods.size() - 1).end()));
  }

  /** Finds the periods that lie mostly in {@code wanted}, or failing those, any that touch it. */
  private static List<Span> periods(Dataset<Row> health, Span wanted) {
    boolean open = wanted.start() == Span.ALL.start();
    List<Row> latest =
        health
            .where(overlaps(wanted))
            .groupBy(unix_micros(col("start_ts")).as("start"), unix_micros(col("end_ts")))
            .agg(max(col("state").notEqual(HealthState.UNKNOWN.label())))
            .orderBy(col("start").desc())
            .takeAsList(MAX_PERIODS + 1);
    if (latest.isEmpty()) {
      throw new UsageException(
          "The results hold nothing to report in that span. Check --from and --to.");
    } else if (latest.size() > MAX_PERIODS && !open) {
      throw new UsageException(
          "A report covers at most " + MAX_PERIODS + " periods. Give a later --from.");
    }
    NavigableMap<Span, Boolean> judged = new TreeMap<>(Comparator.comparingLong(Span::start));
    latest.forEach(row -> judged.put(new Span(row.getLong(0), row.getLong(1)), row.getBoolean(2)));
    prefer(judged, period -> 2 * period.intersect(wanted).length() >= period.length());
    // One stray time in the year 9999 must not become "today".
    long horizon = Instant.now().getEpochSecond() * Span.SECOND + 366 * Span.DAY;
    prefer(judged, period -> period.start() < horizon || wanted.end() < Span.ALL.end());
    List<Span> periods = withOutagesShortened(judged);
    return open ? latest(periods) : periods;
  }

  /** Of a run of periods in which no state at all is known, the first stands for the rest. */
  static List<Span> withOutagesShortened(NavigableMap<Span, Boolean> judged) {
    List<Span> periods = new ArrayList<>();
    boolean afterJudged = true;
    for (Map.Entry<Span, Boolean> period : judged.entrySet()) {
      if (period.getValue() || afterJudged || period.getKey().equals(judged.lastKey())) {
        periods.add(period.getKey());
      }
      afterJudged = period.getValue();
    }
    return periods;
  }

  /** Keeps only the preferred periods, if there are any. */
  private static void prefer(Map<Span, Boolean> periods, Predicate<Span> preferred) {
    if (periods.keySet().stream().anyMatch(preferred)) {
      periods.keySet().removeIf(preferred.negate());
    }
  }

  private static List<Span> latest(List<Span> periods) {
    return List.copyOf(
        periods.subList(Math.max(0, periods.size() - USUAL_PERIODS), periods.size()));
  }

  /** Whether a row's {@code [start_ts, end_ts)} overlaps the span. */
  static Column overlaps(Span span) {
    return col("start_ts").lt(time(span.end())).and(col("end_ts").gt(time(span.start())));
  }

  /** Whether a row's {@code ts} lies in the span. */
  static Column within(Span span) {
    return col("ts").geq(time(span.start())).and(col("ts").lt(time(span.end())));
  }

  private static Column time(long micros) {
    return timestamp_micros(lit(micros));
  }

  Span span() {
    return new Span(periods.get(0).start(), periods.get(periods.size() - 1).end());
  }

  List<Span> calendar() {
    return latest(periods);
  }

  boolean shows(Span period) {
    return Collections.binarySearch(periods, period, Comparator.comparingLong(Span::start)) >= 0;
  }
}
