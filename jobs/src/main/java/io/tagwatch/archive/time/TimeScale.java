package io.tagwatch.archive.time;

import org.jspecify.annotations.Nullable;

/**
 * The unit of a time that is given as a number. The ranges, from the 1970s to the next century, do
 * not overlap, so a number's size tells its unit.
 */
public enum TimeScale {
  EXCEL("excel", 86_400e6, 20_000, 80_000),
  SECONDS("epoch-seconds", 1e6, 1e8, 7.3e9),
  MILLIS("epoch-millis", 1e3, 1e11, 7.3e12),
  MICROS("epoch-micros", 1, 1e14, 7.3e15),
  NANOS("epoch-nanos", 1e-3, 1e17, 7.3e18);

  private static final TimeScale[] ALL = values();

  private final String key;
  private final double micros;
  private final double from;
  private final double to;

  TimeScale(String key, double micros, double from, double to) {
    this.key = key;
    this.micros = micros;
    this.from = from;
    this.to = to;
  }

  /** The unit in which the number is a believable time, if any. */
  public static @Nullable TimeScale of(double number) {
    for (TimeScale scale : ALL) {
      if (number >= scale.from && number < scale.to) {
        return scale;
      }
    }
    return null;
  }

  static @Nullable TimeScale named(String key) {
    for (TimeScale scale : ALL) {
      if (scale.key.equals(key)) {
        return scale;
      }
    }
    return null;
  }

  /** The name that {@code input.time-format} takes. */
  public String key() {
    return key;
  }

  /** The length of one unit. */
  double micros() {
    return micros;
  }
}
