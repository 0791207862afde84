package io.tagwatch.prepare;

import io.tagwatch.series.Series;
import io.tagwatch.stats.Robust;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A bounded sample of some quantity, from which to read quantiles and shares. */
final class QuantileSample {
  /** Bounds the cost. A share read from so many independent picks has an error of 0.022 at most. */
  private static final int LIMIT = 512;

  /**
   * The golden ratio less one. It spreads the picks without a fixed stride, which could fall in
   * step with the data.
   */
  private static final double GOLDEN = 0.6180339887498949;

  /**
   * Values within this ratio, about a tenth each way, are of one size. A judgement: less splits the
   * moves of a dead band, and more finds a mode in continuous noise.
   */
  private static final double CLOSE = 1.22;

  /** So many values may be close by chance, and a mode needs more. */
  private static final int CHANCE_CLUSTER = 2;

  private final double[] values;

  private QuantileSample(double[] values) {
    this.values = values;
  }

  /** Samples {@code quantity} over {@code [0, count)}, leaving out NaN. */
  static QuantileSample sample(int count, IntToDoubleFunction quantity) {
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

    return new QuantileSample(Arrays.copyOf(values, size));
  }

  /** The sizes of the moves from one value to the next that exceed the series' quantum. */
  static QuantileSample moves(Series series) {
    double[] values = series.values();
    return sample(
        values.length - 1,
        i -> {
          double move = Math.abs(values[i + 1] - values[i]);
          return move > series.quantum() ? move : Double.NaN;
        });
  }

  static QuantileSample intervals(long[] times) {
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
    return isEmpty()
        ? Double.NaN
        : Robust.select(values, values.length, (int) (share * (values.length - 1)));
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
    Arrays.sort(values);
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      count += i == 0 || values[i] != values[i - 1] ? 1 : 0;
    }
    return count;
  }

  /** The value that the most others lie close to, if at least {@code share} do; else zero. */
  double mode(double share) {
    Arrays.sort(values);
    double mode = 0;
    int most = Math.max(CHANCE_CLUSTER, (int) Math.ceil(share * values.length) - 1);
    for (int low = 0, high = 0; low < values.length; low++) {
      while (high < values.length && values[high] <= CLOSE * values[low]) {
        high++;
      }
      if (high - low > most) {
        most = high - low;
        mode = values[(low + high) / 2];
      }
    }
    return mode;
  }
}
