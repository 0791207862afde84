package io.tagwatch.movingvariance;

import io.tagwatch.stats.Robust;
import io.tagwatch.stats.Subsample;

/** The threshold on the variances of one window width, from their own quantiles (eqs. 6 to 8). */
final class Threshold {
  private static final int PICKS = 4096;

  private final double[] valid;
  private final int count;
  private final double alpha;
  private final double median;

  /** Takes the first {@code windows} variances. The zeros of a lively signal are a freeze. */
  Threshold(double[] variances, int windows, boolean lively, double alpha) {
    this.valid = new double[Math.min(PICKS, windows)];
    this.alpha = alpha;
    int picks = Subsample.take(variances, 0, windows, valid);
    int kept = 0;
    for (int k = 0; k < picks; k++) {
      if (valid[k] > 0 || !lively) {
        valid[kept++] = valid[k];
      }
    }
    this.count = kept;
    this.median = quantile(0.5);
  }

  double median() {
    return median;
  }

  double forDegrees(double degrees) {
    return ChiSquare.coefficient(degrees, alpha) * quantile(ChiSquare.shareUnderMean(degrees));
  }

  /** The threshold for the degrees of freedom that the variances' own spread shows. */
  double forOwnTail() {
    return median > 0 ? forDegrees(ChiSquare.degreesWithTail(median / quantile(0.95))) : 0;
  }

  private double quantile(double share) {
    return count == 0 ? 0 : Robust.select(valid, count, (int) Math.ceil(share * count) - 1);
  }
}
