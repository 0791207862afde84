package io.tagwatch.wavelet;

import io.tagwatch.stats.Robust;

/** A centre and a spread by which to standardise. */
record Standard(double centre, double spread) {
  /** The median and the MAD of the first {@code count} values, which it destroys. */
  static Standard robust(double[] values, int count) {
    double median = Robust.medianInPlace(values, count);
    return new Standard(median, Robust.madInPlace(values, count, median));
  }

  double valueAt(double deviations) {
    return centre + deviations * spread;
  }
}
