package io.tagwatch.cli;

import io.tagwatch.failure.UsageException;
import io.tagwatch.series.Span;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code --from} and {@code --to}: a date or an ISO time, on the plant's clock unless it has
 * an offset.
 */
final class TimeWindow {
  private static final DateTimeFormatter FORMAT =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-MM-dd['T'")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][XX][X]")
          .optionalEnd()
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private TimeWindow() {}

  /** A side that is null has no limit, as in {@link Span#ALL}. */
  static Span of(@Nullable String from, @Nullable String to, ZoneId zone) {
    long start = from == null ? Span.ALL.start() : micros("--from", from, zone);
    long end = to == null ? Span.ALL.end() : micros("--to", to, zone);
    if (start >= end) {
      throw new UsageException("--from " + from + " must be before --to " + to + ".");
    }
    return new Span(start, end);
  }

  private static long micros(String flag, String text, ZoneId zone) {
    try {
      Instant time = FORMAT.withZone(zone).parse(text.strip().replace(' ', 'T'), Instant::from);
      return time.getEpochSecond() * Span.SECOND + time.getNano() / 1_000;
    } catch (DateTimeParseException e) {
      throw new UsageException(
          "%s \"%s\" is no time. Write it like 2024-03-01 or 2024-03-01T06:00+01:00."
              .formatted(flag, text),
          e);
    }
  }
}
