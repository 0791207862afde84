package io.tagwatch.archive.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;

/**
 * A stretch of wall-clock time in a zone: either hours around one change of the clocks, or the
 * months between two such stretches. All values are microseconds.
 *
 * @param changeFrom the start of the times that are skipped or repeated
 * @param before the offset from UTC before the change
 * @param after the offset after it; the same as before if there is no change
 */
record Season(long from, long to, long changeFrom, long changeTo, long before, long after) {
  /** Rows this near a repeated hour may still be mixed with rows in it. */
  private static final long MARGIN = 2 * Times.HOUR;

  static Season of(ZoneId zone, long local) {
    long seconds = Math.floorDiv(local, Times.SECOND);
    Instant instant =
        LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC).atZone(zone).toInstant();
    ZoneOffsetTransition last = zone.getRules().previousTransition(instant.plusSeconds(1));
    ZoneOffsetTransition next = zone.getRules().nextTransition(instant);
    if (last != null && around(last).contains(local)) {
      return around(last);
    }
    if (next != null && around(next).contains(local)) {
      return around(next);
    }
    long offset = micros(zone.getRules().getOffset(instant));
    long from = last == null ? Long.MIN_VALUE : around(last).to;
    return new Season(
        from, next == null ? Long.MAX_VALUE : around(next).from, 0, 0, offset, offset);
  }

  boolean contains(long local) {
    return local >= from && local < to;
  }

  /** Whether the clocks go back in this season. */
  boolean repeats() {
    return after < before;
  }

  boolean isInChange(long local) {
    return local >= changeFrom && local < changeTo;
  }

  private static Season around(ZoneOffsetTransition change) {
    long one = Times.of(change.getDateTimeBefore());
    long other = Times.of(change.getDateTimeAfter());
    long from = Math.min(one, other);
    long to = Math.max(one, other);
    long before = micros(change.getOffsetBefore());
    return new Season(
        from - MARGIN, to + MARGIN, from, to, before, micros(change.getOffsetAfter()));
  }

  private static long micros(ZoneOffset offset) {
    return offset.getTotalSeconds() * Times.SECOND;
  }
}
