package io.tagwatch.series;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The periods over which statistics and health are given: spans that are equal on a zone's clock,
 * and cover all time without overlap.
 *
 * <p>A period begins when the clock first reaches its start. So one that holds a clock change is
 * that much shorter or longer, a start that is skipped takes effect as the clock jumps, and one
 * that is repeated counts the first time.
 *
 * <p>But if the zone's offsets since 1970 all differ by whole periods, as for hours in most zones,
 * no change moves a start off the clock, and every period keeps its length. Such periods are held
 * as those of UTC that they equal, and cost no look-up of the zone's rules.
 *
 * @param length of one period on the clock, in microseconds
 * @param origin what the clock reads as some period starts, in microseconds since 1970-01-01 00:00
 */
public record Periods(long length, ZoneId zone, long origin) implements Serializable {
  public static final Periods HOURS = new Periods(Span.HOUR);
  public static final Periods DAYS = new Periods(Span.DAY);

  public Periods {
    if (length <= 0) {
      throw new IllegalArgumentException("A period must have a positive length, not " + length);
    }
    if (!zone.equals(ZoneOffset.UTC) && changesByWholePeriods(zone.getRules(), length)) {
      origin -= micros(zone.getRules().getOffset(Instant.EPOCH));
      zone = ZoneOffset.UTC;
    }
    origin = Math.floorMod(origin, length);
  }

  /** Equal spans, counted from the epoch. */
  public Periods(long length) {
    this(length, ZoneOffset.UTC, 0);
  }

  public long indexOf(long time) {
    if (zone.equals(ZoneOffset.UTC)) {
      return Math.floorDiv(time - origin, length);
    }
    Instant instant = Instant.ofEpochSecond(Math.floorDiv(time, Span.SECOND));
    long index = Math.floorDiv(time + micros(zone.getRules().getOffset(instant)) - origin, length);
    // A clock that was put back has reached later starts already.
    while (startOf(index + 1) <= time) {
      index++;
    }
    return index;
  }

  /**
   * An index that the clock skips whole is of no time, and has an empty span. To go from one period
   * to the next, take the one {@link #containing} its end.
   */
  public Span at(long index) {
    return new Span(startOf(index), startOf(index + 1));
  }

  public Span containing(long time) {
    return at(indexOf(time));
  }

  /** The least run of whole periods that holds {@code span}. */
  public Span covering(Span span) {
    return new Span(containing(span.start()).start(), containing(span.end() - 1).end());
  }

  /** Each period in some runs of whole ones. */
  public List<Span> in(List<Span> runs) {
    List<Span> periods = new ArrayList<>();
    for (Span run : runs) {
      for (Span next = containing(run.start());
          next.start() < run.end();
          next = containing(next.end())) {
        periods.add(next);
      }
    }
    return periods;
  }

  private long startOf(long index) {
    long reading = origin + index * length;
    if (zone.equals(ZoneOffset.UTC)) {
      return reading;
    }
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(Math.floorDiv(reading, Span.SECOND), 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    return change != null && change.isGap()
        ? change.toEpochSecond() * Span.SECOND
        : reading - micros(local.atZone(zone).getOffset());
  }

  private static boolean changesByWholePeriods(ZoneRules rules, long length) {
    long first = micros(rules.getOffset(Instant.EPOCH));
    return Stream.concat(
            rules.getTransitions().stream()
                .filter(change -> change.toEpochSecond() > 0)
                .map(ZoneOffsetTransition::getOffsetAfter),
            rules.getTransitionRules().stream().map(yearly -> yearly.getOffsetAfter()))
        .allMatch(offset -> (micros(offset) - first) % length == 0);
  }

  private static long micros(ZoneOffset offset) {
    return offset.getTotalSeconds() * Span.SECOND;
  }
}
