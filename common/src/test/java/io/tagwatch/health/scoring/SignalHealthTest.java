package io.tagwatch.health.scoring;

import static io.tagwatch.health.SensorFixture.DAY;
import static io.tagwatch.health.SensorFixture.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.health.DataFault;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.HealthState;
import io.tagwatch.health.PeriodHealth;
import io.tagwatch.health.SensorFixture;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.evidence.PeriodStatistics;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.opinion.Opinion;
import io.tagwatch.peers.moves.Acquittal;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalHealthTest {
  @Test
  void aStepWithinBoundsLeavesASensorHealthyAndNoLessCertain() {
    SensorFixture sensor = new SensorFixture(3 * DAY).bounded(-100, 0, 130, 230);
    sensor.reads(DAY + 12 * HOUR - 5, 3 * DAY, i -> 80 + sensor.noise[i]);

    assertThat(sensor.calendar()).isEqualTo("...");
    assertThat(sensor.day(1).reasons()).isEmpty();
    assertThat(sensor.day(1).opinion().uncertainty())
        .isCloseTo(sensor.day(0).opinion().uncertainty(), within(0.001));
  }

  @Test
  void aFaultyDayCarriesNoMoreEvidenceThanASoundOne() {
    SensorFixture sensor = new SensorFixture(3 * DAY).frozen(2 * DAY, 3 * DAY);

    assertThat(sensor.day(2).opinion().negativeEvidence())
        .isCloseTo(sensor.day(1).opinion().positiveEvidence(), within(0.01));
  }

  @Test
  void aLevelBetweenTheSoftAndTheHardBoundIsSuspect() {
    SensorFixture sensor = new SensorFixture(2 * DAY).bounded(0, 40, 60, 100);
    sensor.reads(DAY, 2 * DAY, i -> 75 + (i % 3) / 2.0);

    assertThat(sensor.calendar()).isEqualTo(".s");
    assertThat(sensor.day(1).reasons()).isEqualTo("up to 76, above the expected 60");
  }

  @ParameterizedTest
  @ValueSource(longs = {Span.DAY / 4, 64 * Span.DAY})
  void weeksOfNoiseOrOfAFrozenReadingDoNotBecomeNormal(long block) {
    String expected = "...." + "F".repeat(28) + "..";

    assertThat(new SensorFixture(34 * DAY).noisy(4 * DAY, 32 * DAY).inBlocksOf(block).calendar())
        .isEqualTo(expected);
    assertThat(
            new SensorFixture(34 * DAY).frozen(4 * DAY, 32 * DAY - 1).inBlocksOf(block).calendar())
        .isEqualTo(expected);
  }

  @Test
  void lastingNoiseIsAcceptedOnceTheMemoryHasPassed() {
    SensorFixture sensor =
        new SensorFixture(20 * DAY)
            .noisy(5 * DAY, 20 * DAY)
            .with(new HealthSettings(Duration.ofDays(1), Duration.ofDays(10)));

    assertThat(sensor.calendar()).isEqualTo(".....FFFFFFFFFF.....");
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "0, 12", "0, 20", "2, 24", "11, 12", "12, 24", "22, 24"})
  void tenfoldNoiseInPartOfTheOnlyPeriodCounts(int fromHour, int toHour) {
    PeriodHealth day = new SensorFixture(DAY).noisy(fromHour * HOUR + 7, toHour * HOUR).day(0);

    assertThat(day.state()).isIn(HealthState.SUSPECT, HealthState.FAULTY);
    assertThat(day.reasons()).containsPattern("noise [\\d.]+ times its usual level for ");
  }

  @Test
  void aNoisyFirstDayIsKnownByTheDaysAfterIt() {
    assertThat(new SensorFixture(5 * DAY).noisy(0, DAY).calendar()).isEqualTo("F....");
  }

  @Test
  void aSensorThatWasNoisyForMostOfItsLifeIsKnownByItsCalm() {
    assertThat(new SensorFixture(3 * DAY).noisy(0, 2 * DAY).calendar()).isEqualTo("FF.");
  }

  @Test
  void aBurstOfNoiseShorterThanASlotCounts() {
    SensorFixture hourly = new SensorFixture(10 * DAY).silent(i -> i % HOUR != 0);
    hourly.reads(4 * DAY + 6 * HOUR, 4 * DAY + 15 * HOUR, i -> i / HOUR % 2 == 0 ? 42 : 58);

    assertThat(hourly.calendar()).matches("\\.{4}[sF]\\.{5}");
  }

  @Test
  void noiseThatComesWithTheLoadIsTheProcessUntilItRisesAtThatLoad() {
    SensorFixture sensor = new SensorFixture(6 * DAY);
    sensor.reads(0, 2 * DAY + 100, i -> sensor.noise[i] / 20);

    assertThat(sensor.calendar()).isEqualTo("......");
    assertThat(sensor.noisy(5 * DAY, 6 * DAY).calendar()).isEqualTo(".....F");
  }

  @Test
  void aFewLargeSpikesCountInTheOnlyPeriod() {
    assertThat(new SensorFixture(DAY).spiking(1, 2 * HOUR, 18).day(0).reasons())
        .isEqualTo("6 spikes");
  }

  @Test
  void aFewLargeSpikesCountAmongABaselineOfSmallOnes() {
    SensorFixture sensor = new SensorFixture(10 * DAY);
    sensor.reads(i -> i % 300 == 150 ? 59 : 50 + sensor.noise[i]);

    assertThat(sensor.spiking(8 * DAY + 1, 8 * DAY + 3 * HOUR, 20).calendar())
        .isEqualTo("........s.");
  }

  @ParameterizedTest
  @CsvSource({"50, .", "72.5, .", "49.87, ?", "21.4, ?", "0, ?", "100, ?"})
  void aRoundConstantWellWithinItsBoundsIsASetPoint(double value, String state) {
    assertThat(new SensorFixture(DAY).reads(i -> value).bounded(-50, -10, 100, 150).calendar())
        .isEqualTo(state);
  }

  @Test
  void noiseThatComesWithEveryShiftIsTheProcess() {
    SensorFixture sensor = new SensorFixture(10 * DAY);
    for (int day = 0; day < 10; day++) {
      sensor.noisy(day * DAY + 8 * HOUR, day * DAY + 14 * HOUR);
    }

    assertThat(sensor.calendar()).isEqualTo("..........");
  }

  @Test
  void aSmoothSwingIsNoNoise() {
    SensorFixture sensor = new SensorFixture(3 * DAY);
    sensor.reads(DAY, DAY + 4 * HOUR, i -> 50 + sensor.noise[i] + 300 * Math.sin(i / 4.0));

    assertThat(sensor.calendar()).isEqualTo("...");
  }

  @Test
  void spikesCountFromTheFirstDayOrAgainstThePast() {
    assertThat(new SensorFixture(3 * DAY).spiking(1, 3 * DAY, 100).calendar()).isEqualTo("sss");
    assertThat(new SensorFixture(3 * DAY).spiking(DAY + 1, 2 * DAY, 200).day(1).reasons())
        .isEqualTo("7 spikes, far more than usual");
    assertThat(new SensorFixture(5 * DAY).spiking(1, 5 * DAY, 500).calendar()).isEqualTo(".....");
  }

  @Test
  void closingMidnightSampleAloneMakesNoSensorFaulty() {
    SensorFixture sensor = new SensorFixture(DAY + 1).marked(Status.BAD, minute -> minute == DAY);

    assertThat(sensor.calendar()).isEqualTo(".?");
  }

  @Test
  void oneOwnChangeIsMentionedAndABurstOfThemIsSuspect() {
    SensorFixture sensor = new SensorFixture(4 * DAY);
    List<PeriodEvidence> evidence = new ArrayList<>(sensor.evidence());
    evidence.set(2, evidence.get(2).withOwnChanges(5));
    evidence.set(3, evidence.get(3).withOwnChanges(1));
    HealthSettings settings = HealthSettings.defaults();
    Span days = SensorFixture.minutes(0, 4 * DAY);

    List<PeriodHealth> health =
        HealthEvaluator.judge(
                settings.terms().of(List.of(days), days, Span.ALL).get(0),
                evidence,
                SignalSpec.UNLISTED,
                settings,
                Symptoms.of(evidence, days, SignalSpec.UNLISTED, settings),
                new Circumstances(
                    List.of(), Acquittal.NONE, List.of(), Spans.NONE, Maintenance.NONE),
                new Baselines(Baselines.Stored.NONE, settings))
            .health();

    assertThat(health.get(2).state()).isEqualTo(HealthState.SUSPECT);
    assertThat(health.get(3).state()).isEqualTo(HealthState.HEALTHY);
    assertThat(health.get(3).reasons()).isEqualTo("1 change that its partners did not show");
  }

  @Test
  void aReadingThatNeverMovedIsUnknownUnlessItIsAState() {
    SensorFixture sensor = new SensorFixture(DAY).reads(i -> 0);

    assertThat(sensor.faults()).isEmpty();
    assertThat(sensor.calendar()).isEqualTo("?");
    assertThat(sensor.day(0).reasons()).startsWith("has always read 0");
    assertThat(sensor.marked(Status.STATE, i -> true).calendar()).isEqualTo(".");
  }

  @Test
  void aSignalWithNoSamplesIsVacuousInEveryPeriod() {
    SignalRecord judged = new SensorFixture(2 * DAY).judged(List.of());

    assertThat(judged.health())
        .hasSize(2)
        .allSatisfy(day -> assertThat(day.opinion()).isEqualTo(Opinion.VACUOUS));
    assertThat(judged.faults()).extracting(DataFault::kind).containsExactly(DataFault.Kind.GAP);
    assertThat(judged.statistics()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 17, 30})
  void aFewSamplesAreJudgedWithoutBlame(int count) {
    assertThat(new SensorFixture(count).bounded(0, 40, 60, 100).calendar()).isIn(".", "?");
  }

  @ParameterizedTest
  @ValueSource(longs = {Span.DAY / 8, 64 * Span.DAY})
  void statisticsAreOfTheGoodSamplesHoweverTheDayIsCut(long block) {
    SensorFixture sensor =
        new SensorFixture(DAY).marked(Status.BAD, i -> i < 200).inBlocksOf(block);
    DoubleSummaryStatistics good = Arrays.stream(sensor.noise, 200, DAY).summaryStatistics();

    PeriodStatistics day = sensor.judged().statistics().get(0);

    assertThat(day.samples()).isEqualTo(DAY - 200);
    assertThat(day.badSamples()).isEqualTo(200);
    assertThat(new double[] {day.min() - 50, day.max() - 50, day.mean() - 50})
        .containsExactly(
            new double[] {good.getMin(), good.getMax(), good.getAverage()}, within(1e-9));
    assertThat(day.noise()).isCloseTo(1, within(0.1));
  }

  @Test
  void theImpulseRateIsPerHourOfData() {
    SensorFixture sensor =
        new SensorFixture(DAY).spiking(1, DAY, 30).silent(i -> i > 375 && i <= 1_095);

    assertThat(sensor.judged().impulses().get(0).statistics().observedPerHour())
        .isCloseTo(2, within(0.1));
  }

  @Test
  void anHourlyPeriodGivesHourlyOpinions() {
    SensorFixture sensor =
        new SensorFixture(8 * HOUR)
            .frozen(3 * HOUR, 5 * HOUR)
            .with(new HealthSettings(Duration.ofHours(1), Duration.ofDays(120)));

    assertThat(sensor.calendar()).isEqualTo("...FF...");
  }

  @Test
  void anImpossibleSettingNamesItsKey() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new HealthSettings(Duration.ofMillis(1), Duration.ofDays(1)))
        .withMessageStartingWith("period must");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new HealthSettings(Duration.ofDays(7), Duration.ofDays(1)))
        .withMessageStartingWith("memory must");
  }
}
