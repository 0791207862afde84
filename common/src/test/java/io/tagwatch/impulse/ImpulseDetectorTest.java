package io.tagwatch.impulse;

import static io.tagwatch.detect.Figures.BLOCK;
import static io.tagwatch.detect.Figures.amplified;
import static io.tagwatch.detect.Figures.assertFigure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import io.tagwatch.stats.Robust;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImpulseDetectorTest {
  private static final int SEEDS = 200;

  private final ImpulseDetector detector = new ImpulseDetector(ImpulseSettings.defaults());

  @Test
  void publishedSettingsReproduceTheModelExample() {
    ImpulseDetector onePass =
        new ImpulseDetector(new ImpulseSettings(true, List.of(1.28), false, false, 0));
    ImpulseDetector published = new ImpulseDetector(ImpulseSettings.paper());
    double[][] figures = new double[5][SEEDS];
    for (int seed = 0; seed < SEEDS; seed++) {
      Series series = ModelExample.of(seed, false).series();
      ImpulseStatistics found = published.detect(series).tally(Span.ALL).statistics(1);
      figures[0][seed] = onePass.detect(series).impulses().size();
      figures[1][seed] = (double) found.detected() - figures[0][seed];
      figures[2][seed] = found.lossCoefficient();
      figures[3][seed] = thetaError(found);
      figures[4][seed] = lambdaError(found);
    }
    assertFigure("impulses, first pass", Robust.median(figures[0])).isCloseTo(553, within(5.0));
    assertFigure("impulses, second pass", Robust.median(figures[1])).isCloseTo(151, within(5.0));
    assertFigure("impulses, K", Robust.median(figures[2])).isCloseTo(0.79, within(0.01));
    assertFigure("impulses, theta error", Robust.median(figures[3])).isCloseTo(0.1, within(2.0));
    assertFigure("impulses, lambda error", Robust.median(figures[4])).isCloseTo(-2.6, within(1.5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void defaultsRecoverTheModelExample(boolean randomSigns) {
    double[][] errors = new double[2][SEEDS];
    double found = 0;
    double right = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      ModelExample example = ModelExample.of(seed, randomSigns);
      ImpulseScan scan = detector.detect(example.series());
      ImpulseStatistics statistics = scan.tally(Span.ALL).statistics(1);
      errors[0][seed] = Math.abs(thetaError(statistics));
      errors[1][seed] = Math.abs(lambdaError(statistics));
      found += scan.impulses().size();
      right += (double) positions(scan).stream().filter(example.planted()::get).count();
    }
    for (int k = 0; k < 2; k++) {
      String name = "impulses, random signs " + randomSigns + (k == 0 ? ", theta" : ", lambda");
      assertFigure(name + " median error", Robust.median(errors[k])).isLessThanOrEqualTo(4);
      assertFigure(name + " 95th percentile", Robust.select(errors[k], SEEDS, SEEDS * 95 / 100))
          .isLessThanOrEqualTo(10);
    }
    assertFigure("impulses, precision", right / found).isGreaterThanOrEqualTo(0.97);
  }

  @Test
  void whiteNoiseHasNoneButATenthAsPublished() {
    for (int seed = 0; seed < 30; seed++) {
      assertThat(scan(Noise.white(Noise.seeded(seed), BLOCK)).impulses()).isEmpty();
    }
    Series noise = Series.everySecond(Noise.white(Noise.seeded(0), BLOCK));
    assertThat(new ImpulseDetector(ImpulseSettings.paper()).detect(noise).impulses().size())
        .isBetween(BLOCK * 9 / 100, BLOCK * 12 / 100);
  }

  @Test
  void neighboursAreSeparatedWithTheirSigns() {
    double[] values = Noise.white(Noise.seeded(1), 1000);
    values[500] += 60;
    values[501] -= 40;
    values[503] += 30;
    ImpulseScan scan = scan(values);
    assertThat(positions(scan)).containsExactly(500, 501, 503);
    assertThat(scan.impulses().stream().mapToDouble(Impulse::amplitude).toArray())
        .containsExactly(new double[] {60, -40, 30}, within(5.0));
    assertThat(Arrays.stream(scan.cleaned().values()).map(Math::abs).max().orElseThrow())
        .isLessThan(4);
  }

  @Test
  void hugeSpikeIsOneImpulseAndLeavesNoTrace() {
    double[] values = Noise.white(Noise.seeded(2), 1000);
    values[1] = 1e25;
    values[500] = -1e25;
    ImpulseScan scan = scan(values);
    assertThat(positions(scan)).containsExactly(1, 500);
    assertThat(Math.abs(scan.cleaned().values()[500])).isLessThan(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 50})
  void stepsRampsAndLagsAreNoImpulses(int rise) {
    for (int seed = 0; seed < 50; seed++) {
      double[] values = Noise.white(Noise.seeded(seed), 900);
      double size = 20.0 * rise * (1 + seed);
      for (int i = 300; i < values.length; i++) {
        values[i] += size * Math.min(1, (i - 299.0) / rise);
        values[i] += i < 600 ? 0 : size * Math.expm1((599.0 - i) / rise);
      }
      assertThat(scan(values).impulses()).as("seed %d", seed).isEmpty();
    }
  }

  @Test
  void spellOfMoreNoiseIsNoRunOfImpulses() {
    double[] noise = Noise.white(Noise.seeded(3), 50_000);
    double[] values = amplified(amplified(noise, 10_000, 15_000, 10), 30_000, 30_100, 5);
    values[12_000] += 150;
    values[40_000] += 15;
    assertThat(positions(scan(values))).containsExactly(12_000, 40_000);
  }

  @Test
  void volleyOfImpulsesIsNotTakenForNoise() {
    double found = 0;
    for (int seed = 0; seed < 100; seed++) {
      double[] values = Noise.white(Noise.seeded(seed), 1000);
      for (int k = 0; k < 8; k++) {
        values[500 + 6 * k] += 20;
      }
      found += scan(values).impulses().size();
    }
    assertFigure("impulses, found of a volley", found / 800).isBetween(0.9, 1.0);
  }

  @Test
  void spikeOnTheLastSampleIsAnImpulseOnceMoreDataHasCome() {
    double[] values = Noise.white(Noise.seeded(4), 300);
    values[199] += 20;
    assertThat(scan(Arrays.copyOf(values, 200)).impulses()).isEmpty();
    assertThat(positions(scan(values))).containsExactly(199);
  }

  @Test
  void flickerOfAQuantisedSignalIsNoImpulse() {
    double[] values = Noise.white(Noise.seeded(5), 20_000);
    Arrays.setAll(values, i -> Math.rint(0.25 * values[i]));
    values[7000] += 8;
    Series series = new Series(Series.everySecond(values).times(), values, 1);
    assertThat(positions(detector.detect(series))).containsExactly(7000);
  }

  @Test
  void switchedOffItFindsNothing() {
    ImpulseSettings off = new ImpulseSettings(false, List.of(5.0), true, true, 0);
    assertThat(new ImpulseDetector(off).detect(ModelExample.of(0, false).series()).impulses())
        .isEmpty();
  }

  private ImpulseScan scan(double[] values) {
    return detector.detect(Series.everySecond(values));
  }

  private static List<Integer> positions(ImpulseScan scan) {
    return scan.impulses().stream().map(impulse -> (int) (impulse.time() / Span.SECOND)).toList();
  }

  private static double thetaError(ImpulseStatistics found) {
    return 100 * (1 / found.meanAmplitude() / ModelExample.THETA - 1);
  }

  private static double lambdaError(ImpulseStatistics found) {
    return 100 * (found.correctedPerHour() / ModelExample.IMPULSES - 1);
  }
}
