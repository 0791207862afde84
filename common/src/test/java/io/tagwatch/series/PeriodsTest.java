package io.tagwatch.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodsTest {
  private static final long MINUTE = 60 * Span.SECOND;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # A short and a long day, and a night shift of each kind
          Europe/Helsinki,     PT24H, 00:00, 2025-03-30T00:00+02:00, 2025-03-31T00:00+03:00
          Europe/Helsinki,     PT24H, 00:00, 2025-10-26T00:00+03:00, 2025-10-27T00:00+02:00
          America/Chicago,     PT8H,  06:00, 2025-03-08T22:00-06:00, 2025-03-09T06:00-05:00
          America/Chicago,     PT8H,  06:00, 2025-11-01T22:00-05:00, 2025-11-02T06:00-06:00
          Europe/Oslo,         P7D,   06:00, 2025-03-27T06:00+01:00, 2025-04-03T06:00+02:00
          # A skipped start, a skipped midnight, a repeated start and a skipped day
          Europe/Oslo,         PT24H, 02:30, 2025-03-30T03:00+02:00, 2025-03-31T02:30+02:00
          America/Santiago,    PT24H, 00:00, 2022-09-11T01:00-03:00, 2022-09-12T00:00-03:00
          Europe/Oslo,         PT24H, 02:30, 2025-10-26T02:30+02:00, 2025-10-27T02:30+01:00
          Pacific/Apia,        PT24H, 00:00, 2011-12-29T00:00-10:00, 2011-12-31T00:00+14:00
          # Offsets and changes of less than an hour
          Asia/Kolkata,        PT24H, 06:00, 2025-01-01T06:00+05:30, 2025-01-02T06:00+05:30
          Asia/Kathmandu,      PT1H,  00:00, 2025-01-01T09:00+05:45, 2025-01-01T10:00+05:45
          Pacific/Chatham,     PT24H, 00:00, 2025-04-06T00:00+13:45, 2025-04-07T00:00+12:45
          Australia/Lord_Howe, PT24H, 00:00, 2025-10-05T00:00+10:30, 2025-10-06T00:00+11:00
          Australia/Lord_Howe, PT1H,  00:00, 2025-10-05T02:30+11:00, 2025-10-05T03:00+11:00
          Australia/Lord_Howe, PT1H,  00:00, 2025-04-06T01:00+11:00, 2025-04-06T02:00+10:30
          # Periods that divide the change come twice, and others take in the repeated time
          Europe/Oslo,         PT1H,  00:00, 2025-10-26T02:00+02:00, 2025-10-26T02:00+01:00
          Europe/Oslo,         PT1H,  00:00, 2025-10-26T02:00+01:00, 2025-10-26T03:00+01:00
          Australia/Lord_Howe, PT15M, 00:00, 2025-04-06T01:30+10:30, 2025-04-06T01:45+10:30
          Europe/Oslo,         PT45M, 00:00, 2025-10-26T02:15+02:00, 2025-10-26T03:00+01:00
          """)
  void periodRunsFromOneStartOnTheLocalClockToTheNext(
      ZoneId zone, Duration length, LocalTime start, OffsetDateTime from, OffsetDateTime to) {
    Periods periods =
        new Periods(length.toSeconds() * Span.SECOND, zone, start.toSecondOfDay() * Span.SECOND);
    Span period = new Span(from.toEpochSecond() * Span.SECOND, to.toEpochSecond() * Span.SECOND);

    assertThat(periods.containing(period.start())).isEqualTo(period);
    assertThat(periods.containing(period.end() - 1)).isEqualTo(period);
  }

  @Test
  void periodsAroundAChangeInAnyZoneAreNeverEmptyAndNeitherOverlapNorLeaveHoles() {
    Random random = new Random(1);
    List<Integer> minutes = List.of(1, 7, 15, 20, 30, 45, 60, 90, 120, 480, 1440, 10_080);
    for (String name : new TreeSet<>(ZoneId.getAvailableZoneIds())) {
      ZoneId zone = ZoneId.of(name);
      for (int length : minutes) {
        ZoneOffsetTransition change =
            zone.getRules().previousTransition(Instant.ofEpochSecond(random.nextInt()));
        long time = change == null ? 0 : change.toEpochSecond() * Span.SECOND;
        Periods periods = new Periods(length * MINUTE, zone, random.nextInt(96) * 15L * MINUTE);
        Span period = periods.containing(time - 2 * periods.length());
        for (int i = 0; i < 5; i++) {
          Span next = periods.containing(period.end());
          assertThat(next.start()).as("%s", periods).isEqualTo(period.end()).isLessThan(next.end());
          assertThat(periods.containing(random.nextLong(next.start(), next.end()))).isEqualTo(next);
          period = next;
        }
      }
    }
  }

  @Test
  void periodsThatNoChangeMovesEqualThoseOfUtc() {
    assertThat(new Periods(Span.HOUR, ZoneId.of("Europe/Oslo"), 6 * Span.HOUR))
        .isEqualTo(new Periods(Span.HOUR));
    assertThat(new Periods(Span.DAY, ZoneId.of("+02:00"), 2 * Span.HOUR)).isEqualTo(Periods.DAYS);
  }

  @Test
  void allOfTimeCanBeCovered() {
    Periods days = new Periods(Span.DAY, ZoneId.of("Europe/Oslo"), 0);

    assertThat(days.covering(Span.ALL).intersect(Span.ALL)).isEqualTo(Span.ALL);
  }
}
