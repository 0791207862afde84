package io.tagwatch.series;

import java.io.Serializable;

/** The half-open span of time {@code [start, end)}, in UTC microseconds since 1970. */
public record Span(long start, long end) implements Serializable {
  public static final long SECOND = 1_000_000L;
  public static final long HOUR = 3_600 * SECOND;
  public static final long DAY = 24 * HOUR;

  /** All of time, with room left so that adding a margin or taking a length cannot overflow. */
  public static final Span ALL = new Span(-(1L << 60), 1L << 60);

  public Span {
    if (end < start) {
      throw new IllegalArgumentException(
          "A span cannot end before it starts: [" + start + ", " + end + ")");
    }
  }

  public long length() {
    return end - start;
  }

  public boolean contains(long time) {
    return start <= time && time < end;
  }

  public boolean overlaps(Span other) {
    return Math.max(start, other.start) < Math.min(end, other.end);
  }

  /** The part shared with {@code other}; of length zero if there is none. */
  public Span intersect(Span other) {
    long from = Math.max(start, other.start);
    return new Span(from, Math.max(from, Math.min(end, other.end)));
  }
}
