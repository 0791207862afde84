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

  /** The least share of its movement that noise takes back at once. A random walk takes half. */
  private static final double ROUGH_TURNS = 0.3;

  private static final int LEAST_MOVES = 6;
  private static final double ONE_SIZE = 0.9;

  private final double[] distances = new double[MOST_VALUES];

  private final double[] moves = new double[MOST_VALUES];

  private record Slot(double sigma, double step, boolean rough) {}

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
      Slot measured = measure(series, first, end);
      double sigma = measured.sigma;
      boolean alive = sigma > 0 || differ(series.values(), first, end);
      // Rounding is noise too; and noise of half a step cannot be told from less.
      sigmas[slot] = alive ? Math.max(sigma, series.quantum() / Math.sqrt(12)) : 0;
      double level = Math.max(sigma, Math.max(series.quantum(), measured.step) / 2);
      if (alive && level > 0 && Double.isFinite(level) && series.size() > LEAST_VALUES) {
        long until = end < series.size() ? series.times()[end] : series.times()[end - 1] + 1;
        Span span = new Span(series.times()[first], Math.min(until, piece.span.end()));
        append(levels, new NoiseLevel(span, level, measured.rough));
      }
    }
    return new Profile(Robust.medianInPlace(sigmas, slots), List.copyOf(levels));
  }

  /** A slot of too few values borrows from before it, or else from after it. */
  private Slot measure(Series series, int from, int to) {
    int first = Math.max(1, Math.min(from, Math.min(to, series.size() - 1) - LEAST_VALUES));
    int end = Math.min(series.size() - 1, Math.max(to, first + LEAST_VALUES));
    int count = Math.min(MOST_VALUES, end - first);
    long[] times = series.times();
    double[] values = series.values();
    double stride = (end - first) / (double) count;
    double moved = 0;
    double turned = 0;
    for (int k = 0; k < count; k++) {
      int i = first + (int) (k * stride);
      double before = values[i] - values[i - 1];
      double after = values[i + 1] - values[i];
      double along = (times[i] - times[i - 1]) / (double) (times[i + 1] - times[i - 1]);
      distances[k] = Math.abs(before - along * (before + after));
      moves[k] = Math.abs(before);
      double lesser = Math.min(moves[k], Math.abs(after));
      moved += lesser;
      turned += (before > 0) == (after > 0) ? 0 : lesser;
    }
    double step = flicker(count);
    double sigma = trimmedMean(count) / TRIMMED_MEAN;
    boolean rough = turned >= ROUGH_TURNS * moved;
    // Moves of one size that never turn back are a ramp, not steps of the sensor.
    return new Slot(sigma, rough ? step : 0, rough && step == 0);
  }

  private double trimmedMean(int count) {
    int kept = count - count / 4;
    Robust.select(distances, count, kept - 1);
    double sum = 0;
    for (int k = 0; k < kept; k++) {
      sum += distances[k];
    }
    return sum / kept;
  }

  /**
   * The size of the moves if nearly all have one size, else zero. That is a coarse sensor between
   * two of its steps, which the series' own quantum does not show after an interpolated export.
   */
  private double flicker(int count) {
    int moving = 0;
    int alike = 0;
    double previous = 0;
    for (int k = 0; k < count; k++) {
      double move = moves[k];
      if (move > 0) {
        alike += Math.abs(move - previous) <= (1 - ONE_SIZE) * move ? 1 : 0;
        moves[moving++] = move;
        previous = move;
      }
    }
    // Counting like neighbours spares ordinary noise the two selections.
    if (moving < LEAST_MOVES || 4 * alike < moving) {
      return 0;
    }
    double upper = Robust.select(moves, moving, 3 * moving / 4);
    double lower = Robust.select(moves, 3 * moving / 4, moving / 4);
    return lower >= ONE_SIZE * upper ? upper : 0;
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
    levels.set(levels.size() - 1, new NoiseLevel(both, sigma, last.rough() || next.rough()));
  }
}
