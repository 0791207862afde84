package io.tagwatch.health;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Terms;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * The settings of health.
 *
 * @param period the span of one opinion and one row of statistics: whole seconds, from a minute to
 *     366 days
 * @param timeZone the zone whose clock the periods follow
 * @param start when on that clock a period starts: a time, perhaps after a weekday or a date
 * @param memory how far back a signal's baselines are taken from, and so about twice as long as a
 *     lasting rise in noise or impulses is held against it
 */
public record HealthSettings(Duration period, String timeZone, String start, Duration memory)
    implements Serializable {
  public HealthSettings {
    if (period.compareTo(Duration.ofMinutes(1)) < 0
        || period.compareTo(Duration.ofDays(366)) > 0
        || period.toNanosPart() != 0) {
      throw new IllegalArgumentException(
          "period must be whole seconds, from 1 minute to 366 days, not " + words(period));
    }
    if (memory.compareTo(period) < 0 || memory.compareTo(Duration.ofDays(36_600)) > 0) {
      throw new IllegalArgumentException(
          "memory must be between one period and 100 years, not " + words(memory));
    }
    var unusedZone = zoneNamed(timeZone);
    var unusedStart = PeriodStart.parse(start);
  }

  /** With periods that are counted from the epoch, in UTC. */
  public HealthSettings(Duration period, Duration memory) {
    this(period, "UTC", "00:00", memory);
  }

  public static HealthSettings defaults() {
    return new HealthSettings(Duration.ofDays(1), Duration.ofDays(120));
  }

  public Periods periods() {
    return periodsOf(period.toSeconds() * Span.SECOND);
  }

  /** The plant's days, from the hour at which periods start; or the periods, if they are longer. */
  public Periods days() {
    return periodsOf(Math.max(Span.DAY, period.toSeconds() * Span.SECOND));
  }

  public Terms terms() {
    return new Terms(periods(), memoryMicros());
  }

  public ZoneId zone() {
    return zoneNamed(timeZone);
  }

  public long memoryMicros() {
    return memory.toSeconds() * Span.SECOND;
  }

  /**
   * Stored results hold a hash of this text. So it is the same however the start is spelt, and
   * names neither zone nor start while both are the default.
   */
  @Override
  public String toString() {
    long origin = PeriodStart.parse(start);
    String clock =
        zone().equals(ZoneOffset.UTC) && origin == 0
            ? ""
            : ", zone=" + zone() + ", origin=" + origin;
    return "HealthSettings[period=" + period + ", memory=" + memory + clock + "]";
  }

  private Periods periodsOf(long length) {
    return new Periods(length, zone(), PeriodStart.parse(start));
  }

  private static ZoneId zoneNamed(String name) {
    try {
      return ZoneId.of(name).normalized();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "time-zone must be a zone such as Europe/Oslo or +01:00, not \"" + name + "\"", e);
    }
  }

  private static String words(Duration duration) {
    return duration.toNanosPart() == 0 ? duration.toSeconds() + " s" : duration.toMillis() + " ms";
  }
}
