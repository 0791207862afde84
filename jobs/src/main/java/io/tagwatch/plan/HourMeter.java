package io.tagwatch.plan;

import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Search;
import java.io.Serializable;
import java.util.ArrayList;

/**
 * Measures time as a machine's hour meter does: only the hours that have a sample count. For a
 * plant that is the clock's time less its outages. For an archive of daily figures it is an hour
 * for each, so that spans measured on it still hold enough samples for a statistic.
 */
final class HourMeter implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ArrayList<Span> runs;

  /** The reading at the start of each run, and at the end of the last. */
  private final long[] readings;

  /** Takes whole hours. */
  HourMeter(Spans hours) {
    runs = new ArrayList<>(hours.list());
    readings = new long[runs.size() + 1];
    for (int i = 0; i < runs.size(); i++) {
      readings[i + 1] = readings[i] + runs.get(i).length();
    }
  }

  long within(Span span) {
    return readingAt(span.end()) - readingAt(span.start());
  }

  /**
   * When the meter runs on, once it has run for so long from a time. It is the start or the end of
   * {@link Span#ALL} if the samples do not reach that far.
   *
   * @param length negative to go back
   */
  long after(long time, long length) {
    long reading = readingAt(time) + length;
    int run = Search.first(runs.size(), i -> readings[i + 1] > reading);
    if (reading < 0) {
      return Span.ALL.start();
    }
    return run == runs.size() ? Span.ALL.end() : runs.get(run).start() + reading - readings[run];
  }

  private long readingAt(long time) {
    int run = Search.first(runs.size(), i -> runs.get(i).end() > time);
    return readings[run] + (run == runs.size() ? 0 : Math.max(0, time - runs.get(run).start()));
  }
}
