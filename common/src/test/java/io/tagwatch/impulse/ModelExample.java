package io.tagwatch.impulse;

import io.tagwatch.series.Series;
import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/** The paper's example: 917 exponential impulses on noise that has passed four lags. */
record ModelExample(Series series, BitSet planted) {
  static final int SAMPLES = 20_020;
  static final int IMPULSES = 917;
  static final double THETA = 250;

  private static final int WARM_UP = 200;

  static ModelExample of(int seed, boolean randomSigns) {
    Random random = Noise.seeded(seed);
    double[] noise = Noise.white(random, SAMPLES + WARM_UP);
    double inertia = Math.exp(-0.1);
    for (int pass = 0; pass < 4; pass++) {
      double state = 0;
      for (int i = 0; i < noise.length; i++) {
        state = inertia * state + (1 - inertia) * noise[i];
        noise[i] = state;
      }
    }
    double[] values = Arrays.copyOfRange(noise, WARM_UP, noise.length);
    BitSet planted = new BitSet();
    random.ints(1, SAMPLES - 1).distinct().limit(IMPULSES).forEach(planted::set);
    for (int at : planted.stream().toArray()) {
      double sign = randomSigns && random.nextBoolean() ? -1 : 1;
      values[at] -= sign * Math.log(1 - random.nextDouble()) / THETA;
    }
    return new ModelExample(Series.everySecond(values), planted);
  }
}
