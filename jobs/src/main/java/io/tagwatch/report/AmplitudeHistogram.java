package io.tagwatch.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Equal bins from zero over the sizes of impulses. A few wild ones are left off the scale. */
final class AmplitudeHistogram {
  private final double[] sorted;
  private final double weight;
  private final int bins;
  private final double width;

  /** Takes at least one size, and how many impulses each stands for. */
  AmplitudeHistogram(double[] sorted, double weight) {
    this.sorted = sorted;
    this.weight = weight;
    this.bins = (int) Math.max(10, Math.min(40, 2 * Math.sqrt(sorted.length)));
    double top = Math.min(sorted[sorted.length - 1], 3 * sorted[(sorted.length - 1) * 9 / 10]);
    this.width = Math.max(top * 1.001 / bins, Double.MIN_NORMAL);
  }

  double width() {
    return width;
  }

  List<Long> counts() {
    return IntStream.range(0, bins)
        .mapToObj(i -> Math.round(weight * (countAbove(i * width) - countAbove((i + 1) * width))))
        .toList();
  }

  long beyond() {
    return Math.round(weight * countAbove(bins * width));
  }

  long countAbove(double size) {
    return Arrays.stream(sorted).filter(each -> each > size).count();
  }

  /**
   * The expected count in each bin above the cutoff, under the law in which a power of the size is
   * exponential. The rate is the job's estimate, taken over the whole report and not one period.
   */
  List<@Nullable Double> fit(double cutoff, int power) {
    double floor = Math.pow(cutoff, power);
    double excess = Arrays.stream(sorted).map(s -> Math.max(0, Math.pow(s, power) - floor)).sum();
    long above = countAbove(cutoff);
    double rate = (above - 1) / excess;
    double[] tail = new double[bins + 1];
    Arrays.setAll(tail, i -> Math.exp(-rate * (Math.pow(i * width, power) - floor)));
    return IntStream.range(0, bins)
        .<@Nullable Double>mapToObj(
            i -> i * width < cutoff ? null : (Double) (weight * above * (tail[i] - tail[i + 1])))
        .toList();
  }
}
