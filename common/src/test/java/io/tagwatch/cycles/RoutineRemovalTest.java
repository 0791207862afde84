package io.tagwatch.cycles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.changes.ChangePoint;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.prepare.Signals;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutineRemovalTest {
  private static final int DAYS = 42;

  /** Takes the reading as a function of the day, and gives it a noise of 0.5. */
  private static List<ChangePoint> changes(int seconds, int days, DoubleUnaryOperator reading) {
    int count = days * 86_400 / seconds;
    double[] values =
        Signals.noisy(1, count, i -> 2 * reading.applyAsDouble(i * (seconds / 86_400.0)));
    Arrays.setAll(values, i -> values[i] / 2);
    return PlantJudgement.changes(
        Signals.at(i -> (long) i * seconds, values), AnalysisSettings.defaults());
  }

  private static double sun(double day) {
    double weather = 0.8 + 0.2 * Noise.seeded((long) day).nextDouble();
    return 100 * weather * Math.max(0, -Math.cos(2 * Math.PI * day));
  }

  private static double shift(double day) {
    return day % 7 < 5 && day % 1 >= 0.25 && day % 1 < 0.75 ? 80 : 20;
  }

  private static double dayOf(ChangePoint change) {
    return change.time() / (double) Span.DAY;
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 900, 3600})
  void cycleAloneIsNoChangeAndItsHalvingIsOne(int seconds) {
    assertThat(changes(seconds, DAYS, RoutineRemovalTest::sun)).isEmpty();
    assertThat(changes(seconds, DAYS, day -> sun(day) * (day < 21 ? 1 : 0.5)))
        .singleElement()
        .satisfies(
            change -> {
              assertThat(dayOf(change)).isCloseTo(21, within(1.0));
              assertThat(change.after() / change.before())
                  .as("%s", change)
                  .isCloseTo(0.5, within(0.07));
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 900})
  void workingWeekIsNoChangeButASundayShiftIs(int seconds) {
    assertThat(changes(seconds, DAYS, RoutineRemovalTest::shift)).isEmpty();
    assertThat(changes(seconds, DAYS, day -> day > 34.9 && day < 34.97 ? 80 : shift(day)))
        .extracting(change -> (int) dayOf(change))
        .containsExactly(34, 34);
  }

  @Test
  void missedDayShowsThoughTheNightsAreNoisy() {
    assertThat(changes(900, DAYS, day -> (int) day == 21 ? 0 : sun(day)))
        .extracting(RoutineRemovalTest::dayOf)
        .containsExactly(21.0, 22.0);
  }

  @Test
  void dailyTotalWhoseNoiseGrowsWithItsLevelShowsItsFall() {
    List<ChangePoint> changes =
        changes(
            86_400,
            400,
            day ->
                (day < 300 ? 3e4 : 1e4)
                    * (1 - 0.8 * Math.pow(Noise.seeded((long) day).nextDouble(), 3)));

    assertThat(changes)
        .singleElement()
        .satisfies(change -> assertThat(dayOf(change)).isCloseTo(300, within(2.0)));
  }

  @Test
  void slowRampUnderAStrongCycleIsOneChange() {
    List<ChangePoint> changes =
        changes(
            600,
            DAYS,
            day ->
                100 * Math.sin(2 * Math.PI * day)
                    + 10 * Math.max(0, Math.min(1, (day - 20.4) * 4)));

    assertThat(changes)
        .singleElement()
        .satisfies(change -> assertThat(dayOf(change)).isCloseTo(20.4, within(1.0)));
  }

  @Test
  void smallStepOnTheFlankOfACycleIsKept() {
    assertThat(changes(60, 14, day -> 100 * Math.sin(2 * Math.PI * day) + (day < 9.02 ? 0 : 10)))
        .extracting(change -> (int) dayOf(change))
        .containsExactly(9);
  }

  @Test
  void moveThatComesOnManyDaysRanksBelowASmallerOneThatIsRare() {
    List<ChangePoint> changes =
        changes(60, 28, day -> (day * 0.61 % 1 < 0.3 ? 200 : 50) + (day < 20.5 ? 0 : 10));
    ChangePoint top = Collections.max(changes, Comparator.comparingDouble(ChangePoint::score));

    assertThat(changes).hasSizeGreaterThan(25);
    assertThat(dayOf(top)).isCloseTo(20.5, within(0.01));
  }
}
