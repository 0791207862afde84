package io.tagwatch.uniform;

import static io.tagwatch.detect.Figures.amplified;
import static io.tagwatch.detect.Figures.assertFigure;
import static io.tagwatch.detect.Figures.perMillion;
import static io.tagwatch.detect.Figures.positions;
import static io.tagwatch.detect.Figures.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.series.Series;
import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UniformTest {
  private static final int MILLION = 1_000_000;

  private final UniformResetDetector detector =
      new UniformResetDetector(UniformSettings.defaults());
  private final UniformResetDetector published = new UniformResetDetector(UniformSettings.paper());

  @Test
  void estimatesAreThoseOfTheLastWindow() {
    UniformEstimator estimator = new UniformEstimator(UniformSettings.defaults(), 0);
    assertThat(estimator.level()).isNaN();
    double[] values = Noise.white(Noise.seeded(1), 200);
    for (int i = 0; i < values.length; i++) {
      estimator.add(values[i]);
      var window = Arrays.stream(values, Math.max(0, i - 25), i + 1).summaryStatistics();
      double range = window.getMax() - window.getMin();
      assertThat(estimator.count()).isEqualTo(window.getCount());
      assertThat(estimator.level()).isCloseTo(window.getMin() + range / 2, within(1e-12));
      assertThat(estimator.variance()).isCloseTo(range * range / 12, within(1e-12));
    }
  }

  @Test
  void uniformNoiseCausesNoReset() {
    assertThat(perMillion(detector, 1, random -> random.doubles(MILLION).toArray())).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9, 0.99})
  void normalNoiseCausesNoReset(double phi) {
    assertThat(perMillion(detector, 1, r -> Noise.autoregressive(r, MILLION, phi))).isZero();
  }

  @Test
  void stepsAreCaughtOnTheirFirstSample() {
    double caught =
        share(
            1000,
            random ->
                positions(detector, Noise.withStep(Noise.white(random, 600), 500, 10))
                    .contains(500));
    assertFigure("uniform, steps caught", caught).isGreaterThanOrEqualTo(0.99);
  }

  @Test
  void stepLeavesTheHalfRangeFlatButMoreNoiseRaisesIt() {
    double[] noise = Noise.seeded(2).doubles(1000, -0.5, 0.5).toArray();
    assertThat(Arrays.stream(halfRanges(Noise.withStep(noise, 500, 10))).max().orElseThrow())
        .isLessThanOrEqualTo(0.5);
    assertThat(
            Arrays.stream(halfRanges(amplified(noise, 500, 1000, 10)))
                .skip(550)
                .min()
                .orElseThrow())
        .isGreaterThan(3);
  }

  @Test
  void flickerOfOneQuantumCausesNoReset() {
    double[] values = new double[500];
    values[300] = 0.1;
    assertThat(detector.detect(new Series(Series.everySecond(values).times(), values, 0.1)))
        .isEmpty();
  }

  @Test
  void publishedRuleResetsAtAStepOnlyInUnitsThatPassItsFloor() {
    double[] values = Noise.withStep(Noise.seeded(3).doubles(300, -0.5, 0.5).toArray(), 100, 10);
    assertThat(positions(published, values)).containsExactly(100);
    assertThat(positions(published, amplified(values, 0, 300, 0.01))).isEmpty();
  }

  @Test
  void publishedRuleSkipsTheSampleAfterAReset() {
    double[] values = amplified(Noise.white(Noise.seeded(4), 10_000), 0, 10_000, 10);
    assertThat(positions(published, values).size()).isLessThan(500);
  }

  private static double[] halfRanges(double[] values) {
    UniformEstimator estimator = new UniformEstimator(UniformSettings.defaults(), 0);
    double[] halfRanges = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      estimator.add(values[i]);
      halfRanges[i] = estimator.halfRange();
    }
    return halfRanges;
  }
}
