package io.tagwatch.benchmarks.health;

import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import java.util.Random;

/** Sound sensors of several kinds: what their noise is like, and how a historian keeps them. */
enum SensorKind {
  WHITE,
  CORRELATED,
  RANDOM_WALK,
  DAILY_CYCLE,
  HEAVY_TAILS,
  QUANTISED,
  HELD;

  private static final int HOLD = 3;
  private static final int DEGREES_OF_FREEDOM = 4;

  /** Noise whose scale from one sample to the next is at most about one. */
  double[] noise(Random random, int count) {
    double[] noise = Noise.autoregressive(random, count, this == CORRELATED ? 0.95 : 0);
    if (this == HEAVY_TAILS) {
      Arrays.setAll(noise, i -> noise[i] / rootMeanSquare(Noise.white(random, DEGREES_OF_FREEDOM)));
    }
    return noise;
  }

  /** The true course of the quantity. */
  double[] course(Random random, int count, int samplesPerDay) {
    double[] course = this == RANDOM_WALK ? Noise.randomWalk(random, count) : new double[count];
    Arrays.setAll(
        course,
        i -> this == DAILY_CYCLE ? 20 * Math.sin(2 * Math.PI * i / samplesPerDay) : course[i] / 2);
    return course;
  }

  /** Turns readings into what the archive holds. */
  void store(double[] values) {
    if (this == QUANTISED) {
      Arrays.setAll(values, i -> 2 * Math.rint(values[i] / 2));
    } else if (this == HELD) {
      Arrays.setAll(values, i -> values[i - i % HOLD]);
    }
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).average().orElseThrow());
  }
}
