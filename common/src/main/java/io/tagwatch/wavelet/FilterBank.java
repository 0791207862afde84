package io.tagwatch.wavelet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Applies several odd filters to one signal, in loops that the JIT compiler vectorises.
 *
 * <p>It does that only where all arrays of a loop share one index. So the signal is taken in tiles,
 * each tile's differences x[i + k] - x[i - k] are made once from shifted copies, and every filter
 * is a weighted sum of them. Taking differences first also keeps an offset out of the sums.
 */
final class FilterBank {
  private static final int TILE = 1024;
  private static final int GROUP = 4;

  private final List<double[]> differences = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final double[] scratch = new double[TILE];

  /** The length to which a filter of so many taps must be made up. */
  static int wholeGroups(int taps) {
    return (taps + GROUP - 1) / GROUP * GROUP;
  }

  /**
   * For each filter, from short to long, a scratch array that starts with its {@code size} outputs.
   *
   * @param margin samples before and after the signal: at least the longest filter's length
   */
  List<double[]> apply(double[] padded, int margin, int size, List<double[]> filters) {
    int reach = filters.get(filters.size() - 1).length;
    reserve(differences, reach, TILE);
    reserve(rows, filters.size(), size);
    for (int from = 0; from < size; from += TILE) {
      int count = Math.min(TILE, size - from);
      for (int k = 1; k <= reach; k++) {
        System.arraycopy(padded, margin + from + k, differences.get(k - 1), 0, count);
        System.arraycopy(padded, margin + from - k, scratch, 0, count);
        subtract(differences.get(k - 1), scratch, count);
      }
      for (int f = 0; f < filters.size(); f++) {
        weigh(filters.get(f), count);
        System.arraycopy(scratch, 0, rows.get(f), from, count);
      }
    }
    return rows;
  }

  private static void reserve(List<double[]> arrays, int count, int length) {
    for (int k = 0; k < count; k++) {
      if (k == arrays.size()) {
        arrays.add(new double[length]);
      } else if (arrays.get(k).length < length) {
        arrays.set(k, new double[length]);
      }
    }
  }

  private static void subtract(double[] from, double[] amounts, int count) {
    for (int i = 0; i < count; i++) {
      from[i] -= amounts[i];
    }
  }

  private void weigh(double[] taps, int count) {
    Arrays.fill(scratch, 0, count, 0);
    for (int k = 0; k < taps.length; k += GROUP) {
      addGroup(taps, k, count);
    }
  }

  private void addGroup(double[] taps, int k, int count) {
    double[] sums = scratch;
    double[] first = differences.get(k);
    double[] second = differences.get(k + 1);
    double[] third = differences.get(k + 2);
    double[] fourth = differences.get(k + 3);
    double a = taps[k];
    double b = taps[k + 1];
    double c = taps[k + 2];
    double d = taps[k + 3];
    for (int i = 0; i < count; i++) {
      sums[i] += (a * first[i] + b * second[i]) + (c * third[i] + d * fourth[i]);
    }
  }
}
