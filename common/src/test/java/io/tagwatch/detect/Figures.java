package io.tagwatch.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractDoubleAssert;

/** Measures the figures that the manual quotes. {@code -Dtagwatch.figures=true} prints them. */
public final class Figures {
  /** The length of a typical block. */
  public static final int BLOCK = 100_000;

  private Figures() {}

  public static AbstractDoubleAssert<?> assertFigure(String name, double value) {
    if (Boolean.getBoolean("tagwatch.figures")) {
      System.out.printf(Locale.ROOT, "%s: %.4g%n", name, value);
    }
    return assertThat(value).as(name);
  }

  /** The share of seeded trials that succeed. */
  public static double share(int trials, Predicate<Random> trial) {
    return (double) IntStream.range(0, trials).filter(s -> trial.test(Noise.seeded(s))).count()
        / trials;
  }

  /** Findings per million samples, over seeded blocks. */
  public static double perMillion(Detector detector, int blocks, Function<Random, double[]> noise) {
    long found = 0;
    long samples = 0;
    for (int seed = 0; seed < blocks; seed++) {
      double[] values = noise.apply(Noise.seeded(seed));
      found += detector.detect(Series.everySecond(values)).size();
      samples += values.length;
    }
    return 1e6 * (double) found / (double) samples;
  }

  /** The findings' sample indices, for values a second apart. */
  public static List<Integer> positions(Detector detector, double[] values) {
    return detector.detect(Series.everySecond(values)).stream()
        .map(found -> (int) (found.time() / Span.SECOND))
        .toList();
  }

  public static boolean anyNear(List<Integer> positions, int at, int margin) {
    return positions.stream().anyMatch(position -> Math.abs(position - at) <= margin);
  }

  /** The values with those in {@code [from, to)} multiplied. */
  public static double[] amplified(double[] values, int from, int to, double factor) {
    double[] result = values.clone();
    for (int i = from; i < to; i++) {
      result[i] *= factor;
    }
    return result;
  }
}
