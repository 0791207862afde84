package io.tagwatch.stats;

/** Medians and spreads by selection, in linear time. Input must be finite; none gives NaN. */
public final class Robust {
  /** Makes the median absolute deviation estimate the standard deviation of normal noise. */
  public static final double MAD_TO_SIGMA = 1.4826;

  /** From so many values on, a pivot from a sample saves more passes than it costs. Measured. */
  private static final int SAMPLED_FROM = 128;

  /** A sample has about one in so many of the values, and at most {@link #MAX_SAMPLE}. */
  private static final int VALUES_PER_PICK = 24;

  private static final int MAX_SAMPLE = 63;

  private Robust() {}

  public static double median(double[] values) {
    return medianInPlace(values.clone(), values.length);
  }

  /** The median absolute deviation, times {@link #MAD_TO_SIGMA}. */
  public static double mad(double[] values) {
    double[] scratch = values.clone();
    return madInPlace(scratch, scratch.length, medianInPlace(scratch, scratch.length));
  }

  /** The median of the first {@code count} values, which it reorders. */
  public static double medianInPlace(double[] values, int count) {
    if (count == 0) {
      return Double.NaN;
    }
    double upper = select(values, count, count / 2);
    if (count % 2 == 1) {
      return upper;
    }
    double lower = values[0];
    for (int i = 1; i < count / 2; i++) {
      lower = values[i] > lower ? values[i] : lower;
    }
    return lower + (upper - lower) / 2;
  }

  /**
   * As {@link #mad}, about {@code centre}, of the first {@code count} values, which it destroys.
   */
  public static double madInPlace(double[] values, int count, double centre) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.abs(values[i] - centre);
    }
    return MAD_TO_SIGMA * medianInPlace(values, count);
  }

  /**
   * The value at {@code rank}, from zero, among the first {@code count}. Afterwards none before
   * that index is larger and none after it is smaller.
   */
  public static double select(double[] values, int count, int rank) {
    return select(values, 0, count, rank);
  }

  private static double select(double[] values, int from, int to, int rank) {
    int low = from;
    int high = to;
    while (high - low > 1) {
      double pivot =
          high - low < SAMPLED_FROM
              ? medianOfThree(values[low], values[(low + high) >>> 1], values[high - 1])
              : pivotNear(values, low, high, rank);
      int split = partition(values, low, high, pivot);
      if (split == low) {
        // The pivot is the least value: set its equals aside, or there would be no progress.
        split = partition(values, low, high, Math.nextUp(pivot));
        if (rank < split || split == low) {
          break;
        }
      }
      if (rank < split) {
        high = split;
      } else {
        low = split;
      }
    }
    return values[rank];
  }

  /**
   * As in Floyd and Rivest's selection: a sample's value at the same quantile, but a standard error
   * nearer the middle, so that the rank most likely falls in the smaller part.
   */
  private static double pivotNear(double[] values, int from, int to, int rank) {
    int picks = Math.min(MAX_SAMPLE, (to - from) / VALUES_PER_PICK) | 1;
    int stride = (to - from) / picks;
    for (int k = 0; k < picks; k++) {
      int at = from + k * stride + stride / 2;
      double picked = values[at];
      values[at] = values[from + k];
      values[from + k] = picked;
    }
    double share = (rank - from + 0.5) / (to - from);
    double inward =
        Math.signum(0.5 - share)
            * Math.min(Math.abs(0.5 - share) * picks, 0.5 + Math.sqrt(picks * share * (1 - share)));
    return select(values, from, from + picks, from + (int) (share * picks + inward));
  }

  /** The middle one of three values. */
  public static double medianOfThree(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /**
   * The least difference that means anything in a signal of the given quantisation step and
   * magnitude: the step, or else what rounding leaves. Always above zero, and so is its square.
   */
  public static double resolution(double quantum, double magnitude) {
    return Math.max(Math.max(quantum, 16 * Math.ulp(magnitude)), 1e-140);
  }

  /**
   * Moves the values under {@code pivot} to the front of {@code [from, to)}, and returns their end.
   * The comparison is counted, not branched on: on noise a branch is mispredicted half the time.
   */
  private static int partition(double[] values, int from, int to, double pivot) {
    boolean finite = Double.isFinite(pivot);
    // Taken from this zero, both zeros leave a difference with no sign.
    double limit = pivot == 0 ? -0.0 : pivot;
    int split = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[split];
      values[split] = value;
      split +=
          finite ? (int) (Double.doubleToRawLongBits(value - limit) >>> 63) : value < limit ? 1 : 0;
    }
    return split;
  }
}
