package io.tagwatch.hybrid;

import io.tagwatch.stats.Robust;

/** The level from which a sample deviates: the median of the 21 samples before it. */
final class Baseline {
  static final int WINDOW = 21;

  private final double[] values;
  private final double[] scratch = new double[WINDOW];

  Baseline(double[] values) {
    this.values = values;
  }

  /** NaN if any of those samples is missing. */
  double before(int index) {
    if (index < WINDOW) {
      return Double.NaN;
    }
    for (int k = 0; k < WINDOW; k++) {
      scratch[k] = values[index - WINDOW + k];
      if (Double.isNaN(scratch[k])) {
        return Double.NaN;
      }
    }
    return Robust.select(scratch, WINDOW, WINDOW / 2);
  }

  /** Every sample's deviation from its baseline, over the MAD of all; NaN where there is none. */
  double[] standardised(double leastSpread) {
    double[] deviations = new double[values.length];
    double[] known = new double[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      deviations[i] = values[i] - before(i);
      if (!Double.isNaN(deviations[i])) {
        known[count++] = deviations[i];
      }
    }
    double mad = Robust.madInPlace(known, count, Robust.medianInPlace(known, count));
    for (int i = 0; i < values.length; i++) {
      deviations[i] /= Math.max(mad, leastSpread);
    }
    return deviations;
  }
}
