package io.tagwatch.health;

import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures noise slot by slot, from how far values lie off the line through their neighbours.
 * Trends do not count, and leaving out the largest quarter leaves out steps and impulses.
 */
final class NoiseScan {
  private static final int LEAST_VALUES = 16;
  private static final int MOST_VALUES = 64;

  /** The mean of the smaller three quarters of such distances, for unit white noise. */
  private static final double TRIMMED_MEAN = 0.5149 * Math.sqrt(1.5);

  /** Slots within this factor of each other are one level. */
  private static final double SAME_LEVEL = 2.5;

  private final double[] distances = new double[MOST_VALUES];

  /** The noise of a piece as one figure, NaN if it has too few values, and as it varied. */
  record Profile(double sigma, List<NoiseLevel> levels) {
    static final Profile NOISELESS = new Profile(0, List.of());
  }

  Profile of(Series series, Piece piece) {
    int from = indexAt(series, piece.span.start());
    int to = indexAt(series, piece.span.end());
    if (from == to || series.size() < 3) {
      return new Profile(Double.NaN, List.of());
    }
    int slots = Math.max(1, Math.min(piece.slots, (to - from) / LEAST_VALUES));
    double[] sigmas = new double[slots];
    List<NoiseLevel> levels = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      int first = from + (int) ((long) (to - from) * slot / slots);
      int end = from + (int) ((long) (to - from) * (slot + 1) / slots);
      double sigma = sigma(series, first, end);
      boolean moves = sigma > 0 || differ(series.values(), first, end);
      // Rounding is noise too; and noise of half a step cannot be told from less.
      sigmas[slot] = moves ? Math.max(sigma, series.quantum() / Math.sqrt(12)) : 0;
      double level = Math.max(sigma, series.quantum() / 2);
      if (moves && level > 0 && Double.isFinite(level) && series.size() > LEAST_VALUES) {
        long until = end < series.size() ? series.times()[end] : series.times()[end - 1] + 1;
        Span span = new Span(series.times()[first], Math.min(until, piece.span.end()));
        append(levels, new NoiseLevel(span, level));
      }
    }
    return new Profile(Robust.medianInPlace(sigmas, slots), List.copyOf(levels));
  }

  /** A slot of too few values borrows from before it, or else from after it. */
  private double sigma(Series series, int from, int to) {
    int first = Math.max(1, Math.min(from, Math.min(to, series.size() - 1) - LEAST_VALUES));
    int end = Math.min(series.size() - 1, Math.max(to, first + LEAST_VALUES));
    int count = Math.min(MOST_VALUES, end - first);
    long[] times = series.times();
    double[] values = series.values();
    double stride = (end - first) / (double) count;
    for (int k = 0; k < count; k++) {
      int i = first + (int) (k * stride);
      double along = (times[i] - times[i - 1]) / (double) (times[i + 1] - times[i - 1]);
      double distance =
          Math.abs(values[i] - values[i - 1] - along * (values[i + 1] - values[i - 1]));
      distances[k] = distance <= Double.MAX_VALUE ? distance : Double.MAX_VALUE;
    }
    int kept = count - count / 4;
    Robust.select(distances, count, kept - 1);
    double sum = 0;
    for (int k = 0; k < kept; k++) {
      sum += distances[k] / kept;
    }
    return sum / TRIMMED_MEAN;
  }

  private static int indexAt(Series series, long time) {
    int found = Arrays.binarySearch(series.times(), time);
    return found >= 0 ? found : -found - 1;
  }

  private static boolean differ(double[] values, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (values[i] != values[from]) {
        return true;
      }
    }
    return false;
  }

  private static void append(List<NoiseLevel> levels, NoiseLevel next) {
    NoiseLevel last = levels.isEmpty() ? null : levels.get(levels.size() - 1);
    if (last == null
        || last.span().end() != next.span().start()
        || next.sigma() > SAME_LEVEL * last.sigma()
        || last.sigma() > SAME_LEVEL * next.sigma()) {
      levels.add(next);
      return;
    }
    Span both = new Span(last.span().start(), next.span().end());
    double share = next.span().length() / (double) both.length();
    double sigma = last.sigma() + share * (next.sigma() - last.sigma());
    levels.set(levels.size() - 1, new NoiseLevel(both, sigma));
  }
}
