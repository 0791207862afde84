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
    int high = count - 1;
    while (low < high) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      if (j < rank) {
        low = i;
      }
      if (rank < i) {
        high = j;
      }
    }
    return values[rank];
  }
}
