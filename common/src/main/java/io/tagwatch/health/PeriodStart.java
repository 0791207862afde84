package io.tagwatch.health;

import io.tagwatch.series.Span;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;

/** Reads {@code health.start}: a time of day, perhaps after a weekday or a date. */
final class PeriodStart {
  private static final DateTimeFormatter FORMAT =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("[EEEE ][EEE ]")
          .optionalStart()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-MM-dd[ ]['T']")
          .optionalEnd()
          .appendPattern("H:mm")
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);

  private PeriodStart() {}

  /**
   * The reading of the clock, in microseconds since 1970-01-01 00:00, and by default on that day.
   */
  static long parse(String text) {
    try {
      TemporalAccessor fields = FORMAT.parse(text.strip());
      return dateOf(fields).toEpochSecond(LocalTime.from(fields), ZoneOffset.UTC) * Span.SECOND;
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "start must be a local time such as \"06:00\", \"Monday 06:00\" or \"2025-01-06 06:00\", not \"%s\""
              .formatted(text),
          e);
    }
  }

  private static LocalDate dateOf(TemporalAccessor fields) {
    if (fields.isSupported(ChronoField.EPOCH_DAY)) {
      return LocalDate.from(fields);
    }
    return fields.isSupported(ChronoField.DAY_OF_WEEK)
        ? LocalDate.EPOCH.with(TemporalAdjusters.nextOrSame(DayOfWeek.from(fields)))
        : LocalDate.EPOCH;
  }
}
