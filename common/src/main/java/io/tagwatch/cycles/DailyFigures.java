package io.tagwatch.cycles;

import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A signal as one row a day, from its hourly means. Days with too few hours are left out.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class DailyFigures {

  /** A day needs this share of the hours that the signal's days have. */
  private static final double MIN_COVERED = 0.75;

  /** The fewest hours that show a shape. */
  private static final int MIN_HOURS = 6;

  /** Days in a cycle correlate this well with the day before; unrelated random walks reach 0.4. */
  private static final double MIN_LIKENESS = 0.8;

  /** In a working week, only the best four days in seven are like the day before. */
  private static final double WORKING_DAYS = 0.6;

  /** The hours of a day are those of the week before it, or of the first week. */
  private static final int WEEK = 7;

  /**
   * One day.
   *
   * @param swing its highest hour less its lowest; for a daily total, the total
   * @param likeness the correlation of its hours with the day before's; 1 for a daily total
   */
  record Day(long start, double mean, double high, double swing, double likeness) {
    double low() {
      return high - swing;
    }
  }

  private DailyFigures() {}

  static List<Day> of(BinnedHistory bins, Span span) {
    long[] numbers = bins.isAngle() ? new long[0] : bins.daysIn(span);
    double[][] hours = new double[numbers.length][];
    Arrays.setAll(hours, k -> bins.hours(Periods.DAYS.at(numbers[k])));
    double[] counts = Arrays.stream(hours).mapToDouble(Sparse::count).toArray();
    List<Day> days = new ArrayList<>();
    for (int k = 0; k < numbers.length; k++) {
      int to = Math.min(numbers.length, Math.max(k, WEEK));
      double usual =
          Sparse.quantile(Arrays.copyOfRange(counts, Math.max(0, to - WEEK), to), MIN_COVERED);
      DoubleSummaryStatistics day = Arrays.stream(Sparse.known(hours[k])).summaryStatistics();
      long start = numbers[k] * Span.DAY;
      if (usual == 1 && counts[k] == 1) {
        days.add(new Day(start, day.getMax(), day.getMax(), day.getMax(), 1));
      } else if (counts[k] >= Math.max(MIN_HOURS, MIN_COVERED * usual)) {
        double likeness =
            k == 0 ? Double.NaN : Sparse.moments(hours[k], hours[k - 1]).correlation();
        days.add(
            new Day(start, day.getAverage(), day.getMax(), day.getMax() - day.getMin(), likeness));
      }
    }
    return days;
  }

  /** Whether some days repeat one shape. */
  static boolean isCycle(List<Day> days) {
    return Sparse.quantile(days.stream().mapToDouble(Day::likeness).toArray(), WORKING_DAYS)
        >= MIN_LIKENESS;
  }

  static boolean areTotals(List<Day> days) {
    return days.stream().allMatch(day -> day.likeness() == 1 && day.swing() == day.mean());
  }
}
