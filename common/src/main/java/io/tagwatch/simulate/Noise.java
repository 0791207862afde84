package io.tagwatch.simulate;

import java.util.Random;

/** Seeded noise. {@link Random}'s sequence is specified, so a seed gives the same on every JVM. */
public final class Noise {
  private Noise() {}

  /** A generator whose streams are unrelated even for neighbouring seeds. */
  public static Random seeded(long seed) {
    long mixed = (seed + 1) * 0x9E3779B97F4A7C15L;
    return new Random(((mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 16);
  }

  /** Normal noise of unit variance. */
  public static double[] white(Random random, int count) {
    return autoregressive(random, count, 0);
  }

  /** AR(phi): first-order autoregressive noise of unit variance. */
  public static double[] autoregressive(Random random, int count, double phi) {
    double[] values = new double[count];
    double innovation = Math.sqrt(1 - phi * phi);
    for (int i = 0; i < count; i++) {
      double draw = random.nextGaussian();
      values[i] = i == 0 ? draw : phi * values[i - 1] + innovation * draw;
    }
    return values;
  }

  /** The running sum of white noise. */
  public static double[] randomWalk(Random random, int count) {
    double[] values = white(random, count);
    for (int i = 1; i < count; i++) {
      values[i] += values[i - 1];
    }
    return values;
  }

  /** Adds to a {@code share} of the values a spike of either sign, 1 to 2 times {@code size}. */
  public static double[] withSpikes(Random random, double[] values, double share, double size) {
    double[] spiked = values.clone();
    for (int i = 0; i < spiked.length; i++) {
      if (random.nextDouble() < share) {
        spiked[i] += (random.nextBoolean() ? size : -size) * (1 + random.nextDouble());
      }
    }
    return spiked;
  }

  /** Adds {@code size} to the values from index {@code at} on. */
  public static double[] withStep(double[] values, int at, double size) {
    double[] stepped = values.clone();
    for (int i = at; i < stepped.length; i++) {
      stepped[i] += size;
    }
    return stepped;
  }
}
