package io.tagwatch.movingvariance;

import static io.tagwatch.detect.Figures.BLOCK;
import static io.tagwatch.detect.Figures.amplified;
import static io.tagwatch.detect.Figures.assertFigure;
import static io.tagwatch.detect.Figures.positions;
import static io.tagwatch.detect.Figures.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.detect.Detection;
import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovingVarianceTest {
  private final MovingVarianceDetector detector =
      new MovingVarianceDetector(MovingVarianceSettings.defaults());

  @ParameterizedTest
  @CsvSource({"12, 16.4138, 0.64701", "30, 8.0442, 0.59153", "60, 5.1187, 0.56423"})
  void coefficientsMatchTheReferenceTable(int width, double coefficient, double share) {
    double degrees = 0.1455 * (width - 1);
    assertThat(ChiSquare.coefficient(degrees, 1e-6)).isCloseTo(coefficient, within(1e-4));
    assertThat(ChiSquare.shareUnderMean(degrees)).isCloseTo(share, within(1e-5));
  }

  @Test
  void degreesAreRecoveredFromTheTail() {
    assertThat(ChiSquare.degreesWithTail(9.34182 / 18.30704)).isCloseTo(10, within(1e-3));
    assertThat(ChiSquare.degreesWithTail(0)).isEqualTo(1);
  }

  @Test
  void variancesKeepTheirPrecisionUnderAnOffsetAndAfterAHugeSpike() {
    double[] values = Noise.withStep(Noise.white(Noise.seeded(1), 1000), 0, 1e6);
    values[100] += 1e9;
    double[] variances = new double[values.length];
    for (int width : new int[] {12, 30, 60}) {
      int count = MovingVariance.fill(values, width, variances);
      assertThat(count).isEqualTo(values.length - width + 1);
      for (int i = 0; i < count; i++) {
        double exact = new Variance(false).evaluate(values, i, width);
        assertThat(variances[i] / exact).isCloseTo(1, within(1e-12));
      }
    }
  }

  @Test
  void lineThroughAnExactLineHasNoError() {
    double[] values = new double[10];
    Arrays.setAll(values, t -> 2 * t + 1);
    Line line = Line.fit(values, 3, 8);
    assertThat(line.slope()).isCloseTo(2, within(1e-12));
    assertThat(line.at(0)).isCloseTo(1, within(1e-12));
    assertThat(line.error()).isCloseTo(0, within(1e-12));
  }

  @Test
  void fitBreaksAtTheStepAndTheKinkAndNowhereElse() {
    double[] values = Noise.withStep(Noise.white(Noise.seeded(2), 2000), 650, 10);
    Arrays.setAll(values, i -> values[i] + 0.2 * Math.max(0, i - 1300));
    List<Line> segments = new PiecewiseLinearFit(values, 0, values.length).segments();
    assertThat(segments).hasSize(3);
    assertThat(segments.get(1).from()).isEqualTo(650);
    assertThat(segments.get(2).from()).isCloseTo(1300, within(10));
  }

  @Test
  void bandwidthOfLowPassedNoiseIsItsCutOff() {
    for (int seed = 0; seed < 10; seed++) {
      int size = 1 << 14;
      double[][] parts = {Noise.white(Noise.seeded(seed), size), new double[size]};
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      int cut = (int) (0.1455 * size / 2);
      Arrays.fill(parts[0], cut + 1, size - cut, 0);
      Arrays.fill(parts[1], cut + 1, size - cut, 0);
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.INVERSE);
      assertThat(Bandwidth.of(Noise.withStep(parts[0], 6000, 20))).isBetween(0.14, 0.16);
    }
    assertThat(Bandwidth.of(Noise.white(Noise.seeded(0), 10_000))).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 5e-6", "0.9, 1e-4", "0.99, 1e-4"})
  void noiseFlagsFewWindows(double phi, double most) {
    int blocks = 40;
    double flagged = 0;
    for (int seed = 0; seed < blocks; seed++) {
      Series noise = Series.everySecond(Noise.autoregressive(Noise.seeded(seed), BLOCK, phi));
      flagged += detector.flag(noise).abnormal().cardinality();
    }
    assertFigure("moving variance, share flagged, AR " + phi, flagged / blocks / BLOCK)
        .isLessThanOrEqualTo(most);
  }

  @Test
  void stepsAndSpikesAreAllFoundWithinThreeSamples() {
    for (MovingVarianceSettings settings :
        List.of(MovingVarianceSettings.defaults(), MovingVarianceSettings.paper())) {
      MovingVarianceDetector either = new MovingVarianceDetector(settings);
      double found =
          share(
              200,
              random -> {
                double[] values = Noise.withStep(Noise.white(random, 4000), 1000, 10);
                values[3000] += 15;
                List<Integer> at = positions(either, values);
                return at.size() == 2
                    && Math.abs(at.get(0) - 1000) <= 3
                    && Math.abs(at.get(1) - 3000) <= 3;
              });
      assertFigure("moving variance, steps and spikes found", found).isEqualTo(1);
    }
  }

  @Test
  void burstOfNoiseIsOneRegionThatCoversIt() {
    double[] values = amplified(Noise.white(Noise.seeded(4), 20_000), 5000, 5300, 8);
    List<Detection> found = detector.detect(Series.everySecond(values));
    assertThat(found).hasSize(1);
    assertThat(found.get(0).start() / Span.SECOND).isCloseTo(5000, within(5L));
    assertThat(found.get(0).end() / Span.SECOND).isCloseTo(5300, within(5L));
  }
}
