package io.tagwatch.series;

import java.io.Serializable;

/**
 * The periods over which statistics and health are given: equal spans, counted from the epoch.
 *
 * @param length of one period, in microseconds
 */
public record Periods(long length) implements Serializable {
  public static final Periods DAYS = new Periods(Span.DAY);

  public Periods {
    if (length <= 0) {
      throw new IllegalArgumentException("A period must have a positive length, not " + length);
    }
  }

  public long indexOf(long time) {
    return Math.floorDiv(time, length);
  }

  public Span at(long index) {
    return new Span(index * length, (index + 1) * length);
  }

  public Span containing(long time) {
    return at(indexOf(time));
  }

  /** The least run of whole periods that holds {@code span}. */
  public Span covering(Span span) {
    return new Span(containing(span.start()).start(), containing(span.end() - 1).end());
  }
}
