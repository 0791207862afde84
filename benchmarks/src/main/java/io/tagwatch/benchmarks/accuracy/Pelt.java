package io.tagwatch.benchmarks.accuracy;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Pruned exact linear time segmentation (Killick, Fearnhead and Eckley, 2012), with squared error
 * and a penalty of 3 ln n on the standardised series.
 */
public final class Pelt {
  private static final double PENALTY = 3;

  private Pelt() {}

  /** The index at which each segment but the first starts, in the best of all segmentations. */
  public static int[] changes(double[] values) {
    return changes(values, 1);
  }

  /** The same among the segmentations that break only at multiples of {@code grid}. */
  static int[] changes(double[] values, int grid) {
    int cells = (values.length + grid - 1) / grid;
    double[] sums = new double[cells + 1];
    double[] counts = new double[cells + 1];
    double[] standard = standardised(values);
    double sum = 0;
    for (int i = 0; i < standard.length; i++) {
      sum += standard[i];
      sums[i / grid + 1] = sum;
      counts[i / grid + 1] = i + 1;
    }
    int[] previous = bestBreaks(sums, counts, PENALTY * Math.log(values.length));
    Deque<Integer> changes = new ArrayDeque<>();
    for (int at = previous[cells]; at > 0; at = previous[at]) {
      changes.addFirst(at * grid);
    }
    return changes.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The sum of squares is the same for every segmentation, so the costs leave it out. */
  private static int[] bestBreaks(double[] sums, double[] counts, double penalty) {
    double[] best = new double[sums.length];
    int[] previous = new int[sums.length];
    int[] open = new int[sums.length];
    double[] costs = new double[sums.length];
    int opened = 1;
    for (int end = 1; end < sums.length; end++) {
      best[end] = Double.POSITIVE_INFINITY;
      for (int k = 0; k < opened; k++) {
        double sum = sums[end] - sums[open[k]];
        costs[k] = best[open[k]] - sum * sum / (counts[end] - counts[open[k]]);
        if (costs[k] + penalty < best[end]) {
          best[end] = costs[k] + penalty;
          previous[end] = open[k];
        }
      }
      int kept = 0;
      for (int k = 0; k < opened; k++) {
        if (costs[k] <= best[end]) {
          open[kept++] = open[k];
        }
      }
      open[kept] = end;
      opened = kept + 1;
    }
    return previous;
  }

  static double[] standardised(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += (value - values[0]) / values.length;
    }
    double[] standard = new double[values.length];
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      standard[i] = values[i] - values[0] - mean;
      squares += standard[i] * standard[i];
    }
    double scale = squares > 0 ? Math.sqrt(values.length / squares) : 0;
    for (int i = 0; i < values.length; i++) {
      standard[i] *= scale;
    }
    return standard;
  }
}
