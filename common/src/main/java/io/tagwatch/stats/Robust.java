package io.tagwatch.stats;

/** Medians and spreads by selection, in linear time. Input must be finite; none gives NaN. */
public final class Robust {
  /** Makes the median absolute deviation estimate the standard deviation of normal noise. */
  public static final double MAD_TO_SIGMA = 1.4826;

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
    int low = 0;
    int high = count;
    while (high - low > 1) {
      double pivot = medianOfThree(values[low], values[(low + high) >>> 1], values[high - 1]);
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
    long limit = ordered(pivot);
    int split = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[split];
      values[split] = value;
      long key = ordered(value);
      long difference = key - limit;
      // The sign of the difference, corrected for overflow.
      split += (int) ((difference ^ ((key ^ limit) & (difference ^ key))) >>> 63);
    }
    return split;
  }

  /** A long that sorts as the double does, with both zeros alike. */
  private static long ordered(double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }
}
