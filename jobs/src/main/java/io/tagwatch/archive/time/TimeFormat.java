package io.tagwatch.archive.time;

import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads {@code input.time-format}: the unit of a time given as a number, or a pattern. */
public final class TimeFormat {
  private TimeFormat() {}

  public static boolean isValid(String format) {
    try {
      return format.isEmpty() || TimeScale.named(format) != null || pattern(format) != null;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** The pattern that the key holds; null if it is unset or names a unit. */
  static @Nullable DateTimeFormatter pattern(String format) {
    if (format.isEmpty() || TimeScale.named(format) != null) {
      return null;
    }
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(format)
        .toFormatter(Locale.US);
  }
}
