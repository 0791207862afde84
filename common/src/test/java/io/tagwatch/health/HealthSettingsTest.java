package io.tagwatch.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tagwatch.series.Span;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HealthSettingsTest {
  private static final long FRIDAY = micros(Instant.parse("2025-07-04T12:30:00Z"));

  private static HealthSettings settings(Duration period, String zone, String start) {
    return new HealthSettings(period, zone, start, Duration.ofDays(120));
  }

  private static long micros(Instant time) {
    return time.getEpochSecond() * Span.SECOND;
  }

  @ParameterizedTest
  @CsvSource({
    "P1D, 6:00, 2025-07-04T04:00:00Z",
    "PT8H, 06:00, 2025-07-04T12:00:00Z",
    "P7D, 06:00, 2025-07-03T04:00:00Z",
    "P7D, Monday 06:00, 2025-06-30T04:00:00Z",
    "P7D, sun 22:00, 2025-06-29T20:00:00Z",
    "P14D, 2025-01-06 06:00, 2025-06-23T04:00:00Z",
    "P14D, 2026-01-12T06:00, 2025-06-30T04:00:00Z"
  })
  void startIsATimePerhapsAfterAWeekdayOrADate(Duration period, String start, Instant expected) {
    assertThat(settings(period, "Europe/Oslo", start).periods().containing(FRIDAY).start())
        .isEqualTo(micros(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "6", "24:00", "6:00 pm", "06:00+02:00", "Monday", "2025-02-30 06:00"})
  void anyOtherStartIsRefusedWithExamples(String start) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> settings(Duration.ofDays(1), "UTC", start))
        .withMessageStartingWith("start must be a local time such as \"06:00\"");
  }

  @Test
  void daysOfShiftsBeginWithTheShiftThatIsNamed() {
    assertThat(settings(Duration.ofHours(8), "Europe/Oslo", "06:00").days())
        .isEqualTo(settings(Duration.ofDays(1), "Europe/Oslo", "06:00").periods());
  }

  @Test
  void hashedTextIsThatOfStoredResultsUntilZoneOrStartDiffer() {
    String stored = "HealthSettings[period=PT24H, memory=PT2880H]";

    assertThat(HealthSettings.defaults()).hasToString(stored);
    assertThat(settings(Duration.ofDays(1), "Etc/UTC", "0:00")).hasToString(stored);
    assertThat(settings(Duration.ofDays(1), "UTC", "06:00")).doesNotHaveToString(stored);
    assertThat(settings(Duration.ofDays(1), "Europe/Oslo", "00:00")).doesNotHaveToString(stored);
  }
}
