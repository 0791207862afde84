package io.tagwatch.health.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.HealthState;
import io.tagwatch.health.SensorFixture;
import io.tagwatch.health.evidence.PeriodStatistics;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.opinion.Opinion;
import io.tagwatch.peers.drift.Accusation;
import io.tagwatch.peers.drift.Drift;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.series.Periods;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalDaysTest {
  private static final int DRIFTING_DAY = 3;

  /** The fixture's samples start in 1970, when these clocks changed on 8 March and on 26 April. */
  @ParameterizedTest
  @CsvSource({"Australia/Hobart, 70, 25", "America/Chicago, 118, 23"})
  void dayOfAClockChangeHasAllItsSamplesAndIsHealthy(String zone, int days, long hours) {
    SignalRecord record =
        new SensorFixture(days * SensorFixture.DAY)
            .with(new HealthSettings(Duration.ofDays(1), zone, "00:00", Duration.ofDays(120)))
            .judged();

    assertThat(record.faults()).isEmpty();
    assertThat(record.health())
        .allMatch(day -> day.state() == HealthState.HEALTHY && day.reasons().isEmpty());
    assertThat(record.statistics())
        .filteredOn(day -> day.span().length() != Span.DAY)
        .extracting(PeriodStatistics::samples)
        .containsExactly(hours * SensorFixture.HOUR);
  }

  /** Hours count from the start of the only UTC day with a drift. */
  @ParameterizedTest
  @CsvSource({
    "-2, 22, true", "22, 46, false", "6, 30, true", "-18, 6, false", "-12, 12, true",
    "12, 36, false", "-2, 6, true", "22, 30, false", "23, 24, true", "-2, 166, true",
    "22, 190, false"
  })
  void driftCountsInThePeriodsThatShareMostWithItsDay(int from, int to, boolean counts) {
    assertThat(penalty(hours(from, to), hours(from, to)).disbelief() > 0).isEqualTo(counts);
  }

  @Test
  void localDayThatHasJustBegunKeepsTheDriftOfItsSamples() {
    assertThat(penalty(hours(22, 46), hours(22, 24)).reason()).contains("since 4 Jan 1970");
  }

  private static Span hours(int from, int to) {
    long start = Periods.DAYS.at(DRIFTING_DAY).start();
    return new Span(start + from * Span.HOUR, start + to * Span.HOUR);
  }

  private static Penalty penalty(Span period, Span seen) {
    List<PeerDay> days = LongStream.range(0, 14).mapToObj(LocalDaysTest::peerDay).toList();
    return new CalibrationTest(
            days,
            SignalSpec.UNLISTED,
            Maintenance.NONE,
            ZoneOffset.UTC,
            new Baselines(Baselines.Stored.NONE, HealthSettings.defaults()))
        .of(period, seen)
        .penalty();
  }

  private static PeerDay peerDay(long number) {
    Span day = Periods.DAYS.at(number);
    Drift drift =
        new Drift(
            Drift.Kind.OFFSET,
            day.start(),
            day.end(),
            day.end(),
            5,
            0,
            1,
            false,
            List.of("b", "c"),
            true,
            true);
    return number == DRIFTING_DAY
        ? new PeerDay(
            day, 0, 5, 1, 2, new Opinion(0, 0.9, 0.1, 0.5), new Accusation(drift, List.of(), 1))
        : new PeerDay(day, 0, 0, 1, 2, new Opinion(0.9, 0, 0.1, 0.5), null);
  }
}
