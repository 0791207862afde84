package io.tagwatch.archive.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Arithmetic on times in microseconds, and the range that a plant's times can have. */
public final class Times {
  /** Stands for no time. */
  public static final long NONE = Long.MIN_VALUE;

  public static final long SECOND = 1_000_000;
  public static final long MINUTE = 60 * SECOND;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;

  private static final long FIRST = LocalDate.of(1900, 1, 1).toEpochDay() * DAY;
  private static final long END = LocalDate.of(2201, 1, 1).toEpochDay() * DAY;

  /** Day 0 of Excel, for serials after its 29 February 1900, which never was. */
  private static final long EXCEL_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay() * DAY;

  private Times() {}

  /** Whether the time lies in the years 1900 to 2200. */
  public static boolean inRange(long time) {
    return time >= FIRST && time < END;
  }

  /** A count of units as microseconds. One that overflows becomes a time out of range. */
  public static long scale(long count, long micros) {
    long product = count * micros;
    return Math.multiplyHigh(count, micros) == product >> 63 ? product : Long.MAX_VALUE;
  }

  public static long of(Instant instant) {
    long seconds = scale(instant.getEpochSecond(), SECOND);
    return seconds == Long.MAX_VALUE ? seconds : seconds + instant.getNano() / 1000;
  }

  public static long of(LocalDateTime local) {
    return of(local.toInstant(ZoneOffset.UTC));
  }

  /** An Excel serial, to the millisecond: the digits beyond that are rounding error. */
  public static long ofExcel(double days) {
    return Math.abs(days) < 1e7 ? EXCEL_EPOCH + ofDays(days) : Long.MAX_VALUE;
  }

  /** A length in days, to the millisecond. */
  public static long ofDays(double days) {
    return Math.round(days * 86_400e3) * 1000;
  }
}
