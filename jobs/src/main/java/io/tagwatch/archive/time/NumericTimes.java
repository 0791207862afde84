package io.tagwatch.archive.time;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/**
 * Reads times that are given as numbers. Unless the user names the unit, a number's size tells it,
 * and a number of no believable size has the unit of the rest of its file.
 */
final class NumericTimes {
  private final @Nullable TimeScale stated;
  private final @Nullable TimeScale usual;
  private @Nullable TimeScale scale;
  private double number;

  NumericTimes(TimeRules rules) {
    this.stated = TimeScale.named(rules.format());
    this.usual = rules.scale();
  }

  /** Reads digits with a fraction after a point or a comma, or a number with an exponent. */
  long parse(byte[] bytes, int length) {
    int first = bytes[0] == '-' ? 1 : 0;
    int at = first;
    long whole = 0;
    for (; at < length && ClockParser.isDigit(bytes[at]); at++) {
      whole = 10 * whole + (bytes[at] - '0');
    }
    if (at == first || at - first > 19 || whole < 0) {
      return Times.NONE;
    }
    int sign = 1 - 2 * first;
    if (at == length) {
      return ofWhole(sign * whole);
    }
    double fraction = 0;
    double step = 1;
    if (bytes[at] == '.' || bytes[at] == ',') {
      for (at++; at < length && ClockParser.isDigit(bytes[at]); at++) {
        step /= 10;
        fraction += step * (bytes[at] - '0');
      }
    }
    if (at < length) {
      return (bytes[at] | 0x20) == 'e' ? withExponent(bytes, length, step) : Times.NONE;
    }
    return of(sign * whole, sign * fraction, step);
  }

  long ofWhole(long whole) {
    return of(whole, 0, 0);
  }

  long ofDouble(double value) {
    if (!(Math.abs(value) < 0x1p63)) {
      return Double.isNaN(value) ? Times.NONE : Long.MAX_VALUE;
    }
    return of((long) value, value - (double) (long) value, 0);
  }

  /** The number that was read last. */
  double number() {
    return number;
  }

  /** Epoch times are instants; Excel's are wall-clock times. */
  boolean zoned() {
    return scale != TimeScale.EXCEL;
  }

  /** Whether the number has the size of 20240115, with or without minutes and seconds. */
  boolean mayBeCompactDate(double value) {
    return stated == null && isCompactSize(value);
  }

  static boolean isCompactSize(double value) {
    return (value >= 1.9e7 && value < 2.2e7)
        || (value >= 1.9e11 && value < 2.2e11)
        || (value >= 1.9e13 && value < 2.2e13);
  }

  /** A spreadsheet shows 1705323900000 as 1.70532E+12, and saves it so: the time is lost. */
  private long withExponent(byte[] bytes, int length, double step) {
    try {
      String text = new String(bytes, 0, length, ISO_8859_1).replace(',', '.');
      long time = ofDouble(Double.parseDouble(text));
      return step > 5e-7 ? Times.NONE : time;
    } catch (NumberFormatException e) {
      return Times.NONE;
    }
  }

  /** Takes the value of the last digit as {@code step}, or 0 if the number is exact. */
  private long of(long whole, double fraction, double step) {
    number = (double) whole + fraction;
    TimeScale unit = stated != null ? stated : unitOf(number);
    scale = unit;
    if (unit == null) {
      return Times.NONE;
    }
    if (unit == TimeScale.EXCEL) {
      return toSecondWithin(Times.ofExcel(number), step / 2 * Times.DAY);
    }
    if (unit == TimeScale.NANOS) {
      return Math.floorDiv(whole, 1000);
    }
    long time = Times.scale(whole, (long) unit.micros());
    return time == Long.MAX_VALUE ? time : time + Math.round(fraction * unit.micros());
  }

  /** The year 9999 in seconds has the size of 1978 in milliseconds, and must not pass for it. */
  private @Nullable TimeScale unitOf(double value) {
    TimeScale own = TimeScale.of(value);
    boolean stray =
        own == null || own == TimeScale.EXCEL || (usual != null && own.compareTo(usual) > 0);
    return stray && usual != null ? usual : own;
  }

  /** A serial with few decimals cannot hold a whole second, which is what was meant. */
  static long toSecondWithin(long time, double tolerance) {
    if (!Times.inRange(time)) {
      return time;
    }
    long second = Math.floorDiv(time + Times.SECOND / 2, Times.SECOND) * Times.SECOND;
    return Math.abs(second - time) <= tolerance + 500 ? second : time;
  }
}
