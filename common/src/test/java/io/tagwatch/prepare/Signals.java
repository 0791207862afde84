package io.tagwatch.prepare;

import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.SignalSpec.Bounds;
import io.tagwatch.series.SignalSpec.Interpolation;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Signals as historians store and export them, for tests. */
public final class Signals {
  private Signals() {}

  public static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  public static double[] white(long seed, int count) {
    return Noise.white(Noise.seeded(seed), count);
  }

  /** White noise on top of a shape. */
  public static double[] noisy(long seed, int count, IntToDoubleFunction shape) {
    double[] noise = white(seed, count);
    return values(count, i -> shape.applyAsDouble(i) + noise[i]);
  }

  /** From 0 before {@code from} to 1 after {@code length} samples. */
  public static double ramp(int i, int from, int length) {
    return Math.max(0, Math.min(1, (i - from + 1.0) / length));
  }

  public static Samples at(IntToLongFunction second, double[] values) {
    long[] times = new long[values.length];
    Arrays.setAll(times, i -> second.applyAsLong(i) * Span.SECOND);
    return Samples.of(times, values);
  }

  /** Of one sample a second, those that {@code kept} accepts when asked in order. */
  public static Samples keeping(double[] values, IntPredicate kept) {
    int[] seconds = IntStream.range(0, values.length).filter(kept).toArray();
    return at(k -> seconds[k], values(seconds.length, k -> values[seconds[k]]));
  }

  /** Stored only when it has moved by more than {@code band}. */
  public static Samples byException(double[] values, double band) {
    double[] stored = {Double.POSITIVE_INFINITY};
    return keeping(
        values,
        i -> {
          boolean moved = Math.abs(values[i] - stored[0]) > band;
          stored[0] = moved ? values[i] : stored[0];
          return moved;
        });
  }

  /** Sampled at random, on average every {@code spacing} seconds. */
  public static Samples atRandom(long seed, double[] values, int spacing) {
    Random random = Noise.seeded(seed);
    return keeping(values, i -> random.nextInt(spacing) == 0);
  }

  /** Lines between knots {@code spacing} apart, rounded to seven digits. */
  public static double[] interpolated(double[] knots, int spacing) {
    return values(
        (knots.length - 1) * spacing,
        i -> {
          int k = i / spacing;
          double value = knots[k] + (knots[k + 1] - knots[k]) * (i % spacing) / spacing;
          return BigDecimal.valueOf(value).round(MathContext.DECIMAL32).doubleValue();
        });
  }

  public static SignalSpec spec(Interpolation interpolation, long maxGap, double minChange) {
    return new SignalSpec("", "", "", interpolation, maxGap, Bounds.NONE, minChange);
  }
}
