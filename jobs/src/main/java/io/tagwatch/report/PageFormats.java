package io.tagwatch.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tagwatch.series.Span;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Times, numbers and links as the first screen writes them. The scripts write them alike. */
record PageFormats(ZoneId zone) {
  private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM u", Locale.US);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM u HH:mm", Locale.US);

  static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  String time(long micros) {
    return TIME.format(instant(micros).atZone(zone));
  }

  String date(long micros) {
    return DATE.format(instant(micros).atZone(zone));
  }

  /** From one time to another, giving the date once if they share it. */
  String span(long start, long end) {
    return time(start) + " to " + time(end).replaceFirst("^" + date(start) + " ", "");
  }

  /** A day, which may have 23 hours, is named after the local date that holds most of it. */
  String period(Span period) {
    if (period.length() < Span.DAY - Span.HOUR) {
      return time(period.start());
    }
    return date(period.start() + Span.DAY / 2);
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /**
   * Such as "Step from 41.2 to 47.9 °C", with the digits that the difference needs, or with the
   * words of text states.
   */
  static String movement(Change change, String unit) {
    double resolution = Math.abs(change.after() - change.before()) / 20;
    String before = change.stateBefore();
    String after = change.stateAfter();
    if (before.isEmpty()) {
      before = (number(change.before(), resolution) + " " + (after.isEmpty() ? "" : unit)).strip();
    }
    if (after.isEmpty()) {
      after = (number(change.after(), resolution) + " " + unit).strip();
    }
    return "%s%s from %s to %s"
        .formatted(
            change.kind().substring(0, 1).toUpperCase(Locale.ROOT),
            change.kind().substring(1),
            before,
            after);
  }

  private static String number(double value, double resolution) {
    double finest = resolution > 0 ? resolution : Math.max(Math.abs(value) / 1_000, 1e-9);
    double decimals = Math.max(0, -Math.floor(Math.log10(finest)));
    if (!(decimals <= 9 && Math.abs(value) < 1e12)) {
      return String.format(Locale.ROOT, "%.5g", value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale((int) decimals, RoundingMode.HALF_UP);
    return String.format(Locale.ROOT, "%,." + (int) decimals + "f", rounded);
  }

  /** An address within the page. A name is only ever a part of such an address, never of a path. */
  static String link(String section, String name) {
    return "#" + section + "/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }
}
