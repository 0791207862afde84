package io.tagwatch.analysis;

import static io.tagwatch.prepare.Signals.noisy;
import static io.tagwatch.prepare.Signals.ramp;
import static io.tagwatch.prepare.Signals.values;
import static io.tagwatch.prepare.Signals.white;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.changes.ChangePoint.Kind;
import io.tagwatch.changes.ChangePoint.Operation;
import io.tagwatch.changes.ChangeSettings;
import io.tagwatch.detect.Detection;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.impulse.Impulse;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.methods.MethodSettings;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlantAtWorkTest {

  private static BlockFindings analyze(double[] values, SignalSpec spec, ChangeSettings changes) {
    return new BlockAnalysis(
            new AnalysisSettings(MethodSettings.defaults(), changes, 1, HealthSettings.defaults()))
        .analyze(Samples.everySecond(values), Span.ALL, spec, PairTesting.NONE);
  }

  private static BlockFindings analyze(double[] values) {
    return analyze(values, SignalSpec.UNLISTED, ChangeSettings.defaults());
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 30, 1000})
  void pulseOfAnyWidthIsOneImpulseOrTwoChanges(int height) {
    for (int width = 1; width <= 40; width++) {
      int end = 1500 + width;
      BlockFindings found =
          analyze(noisy(width, 3000, i -> 40 + (i >= 1500 && i < end ? height : 0)));

      assertThat(List.of(found.impulses().size(), found.changes().size()))
          .as("width %d: %s", width, found.impulses())
          .isEqualTo(width <= 4 ? List.of(1, 0) : List.of(0, 2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 20})
  void pulseOnASetPointIsFoundToo(int width) {
    BlockFindings found =
        analyze(values(3000, i -> i >= 1500 && i < 1500 + width ? 80 : i < 500 ? 40 : 50));

    assertThat(found.changes().stream().map(ChangePoint::after))
        .isEqualTo(width < 3 ? List.of(50.0) : List.of(50.0, 80.0, 50.0));
    assertThat(found.impulses().stream().map(Impulse::amplitude))
        .isEqualTo(width < 3 ? List.of(30.0) : List.of());
  }

  @Test
  void overshootAndShoulderOfAStepAreNoImpulses() {
    assertThat(analyze(noisy(1, 3000, i -> i < 1500 ? 0 : i == 1500 ? 110 : 100)).impulses())
        .isEmpty();
    assertThat(
            analyze(noisy(2, 3000, i -> i < 1500 ? 0 : i == 1500 ? 60 : i == 1501 ? 65 : 130))
                .impulses())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 360, 0", "-180, 360, 0", "0, 6.283185307179586, 6.283185307179586"})
  void angleHasTheSameFindingsWhereverItsWrapLies(double start, double turn, double declared) {
    double[] wander = Noise.autoregressive(Noise.seeded(3), 6000, 0.9);
    double degree = turn / 360;
    SignalSpec spec =
        new SignalSpec(
            "", "", "", SignalSpec.Interpolation.AUTO, 0, SignalSpec.Bounds.NONE, 0, 0, declared);
    double[] read =
        values(6000, i -> start + (turn + degree * (4 * wander[i] + (i < 4000 ? 0 : -60))) % turn);
    BlockFindings found = analyze(read, spec, ChangeSettings.defaults());

    assertThat(found.impulses()).isEmpty();
    assertThat(found.changes()).extracting(ChangePoint::time).containsExactly(4000 * Span.SECOND);
    assertThat((found.changes().get(0).after() - start) / degree).isCloseTo(300, within(12.0));
  }

  @Test
  void machineThatRunsFitfullyFromRestStartsAndStopsWithAModestScore() {
    double[] noise = white(4, 6000);
    List<ChangePoint> changes =
        analyze(values(6000, i -> i < 2000 || i >= 4000 ? 1e-6 * noise[i] : 30 + 10 * noise[i]))
            .changes();

    assertThat(changes)
        .extracting(ChangePoint::operation)
        .containsExactly(Operation.START, Operation.STOP);
    assertThat(changes).allMatch(change -> change.kind() != Kind.NOISE && change.score() < 10);
  }

  @Test
  void stepFromZeroInSteadyNoiseIsNoStart() {
    assertThat(analyze(noisy(5, 4000, i -> 50 * ramp(i, 2000, 1))).changes())
        .extracting(ChangePoint::operation)
        .containsExactly(Operation.NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"moving_variance", "wavelet", "uniform_reset"})
  void eachPaperCanMakeARowAlone(String method) {
    BlockFindings found =
        analyze(
            noisy(6, 6000, i -> 20 * ramp(i, 3000, 1)),
            SignalSpec.UNLISTED,
            new ChangeSettings(List.of(method)));

    assertThat(found.changes()).extracting(ChangePoint::time).containsExactly(3000 * Span.SECOND);
    assertThat(found.changes().get(0).after()).isCloseTo(20, within(1.0));
    assertThat(found.changes().get(0).methods()).contains(method).doesNotContain("multiscale");
    assertThat(found.detections()).extracting(Detection::method).doesNotContain("multiscale");
  }

  @Test
  void twoPapersThatAgreeMakeARowThatTheMultiscaleMethodHasPassedOver() {
    AnalysisSettings deaf =
        new AnalysisSettings(
            MethodSettings.defaults(), ChangeSettings.defaults(), 0.01, HealthSettings.defaults());
    List<ChangePoint> lasting =
        PlantJudgement.changes(Samples.everySecond(noisy(7, 2400, i -> i >= 2380 ? 6 : 0)), deaf);

    assertThat(lasting)
        .singleElement()
        .satisfies(
            change ->
                assertThat(change.methods()).hasSizeGreaterThan(1).doesNotContain("multiscale"));
  }

  @Test
  void confidenceGrowsWithTheMethodsThatAgree() {
    ChangePoint plain = analyze(noisy(8, 6000, i -> 20 * ramp(i, 3000, 1))).changes().get(0);
    ChangePoint faint = analyze(noisy(8, 6000, i -> 0.7 * ramp(i, 3000, 1))).changes().get(0);

    assertThat(plain.confidence()).isEqualTo(0.9375);
    assertThat(faint.confidence()).isBetween(0.5, 0.75);
  }

  @Test
  void unknownMethodIsRefusedByItsKey() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ChangeSettings(List.of("cusum")))
        .withMessageStartingWith("methods must name some of multiscale, seasonal");
  }
}
