package io.tagwatch.prepare;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A bounded, sorted sample of some quantity, from which to read quantiles and shares. */
final class Sorted {
  private static final int LIMIT = 1024;

  /** Spreads the picks without a fixed stride, which could fall in step with the data. */
  private static final double GOLDEN = 0.6180339887498949;

  private final double[] values;

  private Sorted(double[] values) {
    this.values = values;
  }

  /** Samples {@code quantity} over {@code [0, count)}, leaving out NaN. */
  static Sorted sample(int count, IntToDoubleFunction quantity) {
    int picks = Math.max(0, Math.min(count, LIMIT));
    double[] values = new double[picks];
    int size = 0;
    for (int k = 0; k < picks; k++) {
      double turn = k * GOLDEN;
      int index = picks == count ? k : (int) ((k + turn - (int) turn) * count / picks);
      double value = quantity.applyAsDouble(index);
      if (!Double.isNaN(value)) {
        values[size++] = value;
      }
    }
    Arrays.sort(values, 0, size);
    return new Sorted(Arrays.copyOf(values, size));
  }

  /** The sizes of the moves from one value to the next, but for those of zero. */
  static Sorted moves(double[] values) {
    return sample(
        values.length - 1,
        i -> values[i + 1] == values[i] ? Double.NaN : Math.abs(values[i + 1] - values[i]));
  }

  static Sorted intervals(long[] times) {
    return sample(times.length - 1, i -> (double) (times[i + 1] - times[i]));
  }

  int size() {
    return values.length;
  }

  boolean isEmpty() {
    return values.length == 0;
  }

  /** The value with about that share below it, rounding down; NaN if there are none. */
  double quantile(double share) {
    return isEmpty() ? Double.NaN : values[(int) (share * (values.length - 1))];
  }

  double median() {
    return quantile(0.5);
  }

  /** The share of the values from {@code low} to {@code high}, both included. */
  double shareWithin(double low, double high) {
    int count = 0;
    for (double value : values) {
      count += value >= low && value <= high ? 1 : 0;
    }
    return isEmpty() ? 0 : (double) count / values.length;
  }

  int distinct() {
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      count += i == 0 || values[i] != values[i - 1] ? 1 : 0;
    }
    return count;
  }

  /** The share that has the size of the lower quartile: high for the moves of a coarse signal. */
  double shareOfLeastSize() {
    double least = quantile(0.25);
    return shareWithin(0.8 * least, 1.25 * least);
  }
}
