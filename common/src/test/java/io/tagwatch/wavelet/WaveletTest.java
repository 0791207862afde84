package io.tagwatch.wavelet;

import static io.tagwatch.detect.Figures.BLOCK;
import static io.tagwatch.detect.Figures.anyNear;
import static io.tagwatch.detect.Figures.assertFigure;
import static io.tagwatch.detect.Figures.perMillion;
import static io.tagwatch.detect.Figures.positions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.simulate.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaveletTest {
  private final WaveletDetector guarded = new WaveletDetector(WaveletSettings.defaults());

  @Test
  void exactTransformIsTheSumOfEquationNine() {
    double[] values = Noise.white(Noise.seeded(1), 400);
    List<Integer> scales = new ArrayList<>();
    new ExactTransform(20)
        .forEachScale(
            values,
            20,
            row -> {
              scales.add(row.scale());
              assertThat(row.coefficients()[200])
                  .isCloseTo(coefficient(values, row.scale(), 200), within(1e-4));
            });
    assertThat(scales).hasSize(20);
  }

  @Test
  void fastTransformAgreesAtEachOfItsScales() {
    double[] values = Noise.withStep(Noise.white(Noise.seeded(2), 4096), 2000, 2);
    List<Integer> scales = new ArrayList<>();
    new FastTransform(128)
        .forEachScale(
            values,
            128,
            row -> {
              scales.add(row.scale());
              for (int at = 1792; at < 2304; at += 32) {
                assertThat(row.coefficients()[at >> row.level()])
                    .isCloseTo(coefficient(values, row.scale(), at), within(0.04));
              }
            });
    assertThat(scales).hasSize(24).startsWith(1, 2, 3).endsWith(91, 108, 128);
  }

  @ParameterizedTest
  @CsvSource({"Fe, 60.7, 1, 5, 0.5, 1.5, 0.005", "CaO, 3.71, 0.5, 1, 0.3, 1, 0.006"})
  void publishedSettingsReproduceTableOne(
      String name,
      double level,
      double sigma,
      double burst,
      double sensor,
      double lowest,
      double p) {
    WaveletDetector detector =
        new WaveletDetector(
            new WaveletSettings(true, 64, false, List.of(lowest, 2.0, 2.5, 3.0), p, false, 0));
    int runs = 200;
    double hits = 0;
    double strays = 0;
    for (int seed = 0; seed < runs; seed++) {
      Random random = Noise.seeded(seed);
      List<Integer> steps = stepPositions(random);
      double[] values = withSteps(new double[steps.get(5) + 850], steps, 2 * sigma, random);
      for (int i = 0; i < values.length; i++) {
        values[i] += level + sigma * random.nextGaussian() + sensor * random.nextGaussian();
        values[i] += random.nextBoolean() ? burst * (2 * random.nextDouble() - 1) : 0;
      }
      List<Integer> found = positions(detector, values);
      double matched = (double) steps.stream().filter(at -> anyNear(found, at, 64)).count();
      hits += matched;
      strays += found.size() - matched;
    }
    assertFigure("wavelet, Table I recall, " + name, hits / (6 * runs))
        .isGreaterThanOrEqualTo(0.98);
    assertFigure("wavelet, Table I false a run, " + name, strays / runs).isLessThanOrEqualTo(0.1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fastAndExactTransformsFindTheSameSteps(boolean guards) {
    WaveletSettings settings = guards ? WaveletSettings.defaults() : WaveletSettings.paper();
    WaveletDetector fast = new WaveletDetector(settings);
    WaveletDetector exact = new WaveletDetector(settings.withExactTransform());
    double agreed = 0;
    double all = 0;
    for (int seed = 0; seed < 4; seed++) {
      Random random = Noise.seeded(seed);
      List<Integer> steps = new ArrayList<>();
      for (int at = 1200; at < 31_000; at += 2000 + random.nextInt(500)) {
        steps.add(at);
      }
      double[] values = withSteps(Noise.white(random, 32_000), steps, 3, random);
      List<Integer> byFast = positions(fast, values);
      List<Integer> byExact = positions(exact, values);
      assertThat(byExact).hasSameSizeAs(steps);
      agreed += (double) byFast.stream().filter(at -> anyNear(byExact, at, 2)).count();
      all += byFast.size() + byExact.size();
    }
    assertFigure("wavelet, F1 of fast against exact, guards " + guards, 2 * agreed / all)
        .isGreaterThanOrEqualTo(0.98);
  }

  @ParameterizedTest
  @ValueSource(strings = {"white", "AR 0.9", "AR 0.99", "spikes", "walk", "trend"})
  void guardedDetectorIsQuietOnNoise(String kind) {
    assertFigure(
            "wavelet, false per million, " + kind,
            perMillion(guarded, 30, random -> noise(kind, random)))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void publishedThresholdsFloodPlainNoise() {
    WaveletDetector published = new WaveletDetector(WaveletSettings.paper());
    assertFigure(
            "wavelet as published, false per million",
            perMillion(published, 3, random -> Noise.white(random, BLOCK)))
        .isBetween(2500.0, 5000.0);
  }

  @Test
  void largeStepDoesNotHideSmallOnes() {
    double[] values = Noise.white(Noise.seeded(5), 12_000);
    values = Noise.withStep(Noise.withStep(Noise.withStep(values, 3000, 2), 6000, 20), 9000, -2);
    List<Integer> found = positions(guarded, values);
    assertThat(found).hasSize(3).contains(6000);
    assertThat(anyNear(found, 3000, 3) && anyNear(found, 9000, 3)).isTrue();
  }

  private static double[] noise(String kind, Random random) {
    return switch (kind) {
      case "AR 0.9" -> Noise.autoregressive(random, BLOCK, 0.9);
      case "AR 0.99" -> Noise.autoregressive(random, BLOCK, 0.99);
      case "spikes" -> Noise.withSpikes(random, Noise.white(random, BLOCK), 0.01, 10);
      case "walk" -> Noise.randomWalk(random, BLOCK);
      case "trend" -> {
        double[] values = Noise.white(random, BLOCK);
        Arrays.setAll(values, i -> values[i] + 0.5 * i);
        yield values;
      }
      default -> Noise.white(random, BLOCK);
    };
  }

  private static List<Integer> stepPositions(Random random) {
    List<Integer> steps = new ArrayList<>();
    for (int k = 0, at = 0; k < 6; k++) {
      at += (int) (850 * (0.75 + 0.5 * random.nextDouble()));
      steps.add(at);
    }
    return steps;
  }

  private static double[] withSteps(double[] noise, List<Integer> at, double size, Random random) {
    double[] values = noise;
    for (int step : at) {
      values = Noise.withStep(values, step, random.nextBoolean() ? size : -size);
    }
    return values;
  }

  private static double coefficient(double[] values, int scale, int at) {
    double sum = 0;
    for (int t = 0; t < values.length; t++) {
      double u = (double) (t - at) / scale;
      sum -= values[t] * u * Math.exp(-u * u / 2);
    }
    return sum / Math.sqrt(scale);
  }
}
