package io.tagwatch.health.evidence;

import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures noise slot by slot, from how far values lie off the line through their neighbours.
 * Trends do not count, and leaving out the largest quarter leaves out steps and impulses.
 */
final class NoiseScan {
  private static final int MIN_VALUES = 16;
  private static final int MAX_VALUES = 64;

  /** A very fast signal gets a slot for so many values, however short a time they take. */
  private static final int LONGEST_SLOT = 4096;

  /** The mean of the smaller three quarters of such distances, for unit white noise. */
  private static final double TRIMMED_MEAN = 0.5149 * Math.sqrt(1.5);

  /** Slots within this factor of each other are one level. */
  private static final double SAME_LEVEL = 2.5;

  /** The least share of its movement that noise takes back at once. A random walk takes half. */
  private static final double ROUGH_TURNS = 0.3;

  /**
   * Each rest throws three points off the line, so this share of rests passes the trimmed quarter.
   */
  private static final double MIN_SWITCHES = 0.1;

  private static final int MIN_MOVES = 6;
  private static final double ONE_SIZE = 0.9;

  private final double[] distances = new double[MAX_VALUES];

  private final double[] moves = new double[MAX_VALUES];

  /**
   * The values of a slot, and those from {@code floor} to {@code roof} that it may borrow. If
   * {@code raw}, its impulses are measured too.
   */
  private record Cut(int from, int to, int floor, int roof, boolean raw) {}

  private record Slot(double sigma, double step, boolean rough) {}

  /** The noise of a piece as one figure, NaN if it has too few values, and as it varied. */
  record Profile(double sigma, List<NoiseLevel> levels) {
    static final Profile NOISELESS = new Profile(0, List.of());
  }

  Profile of(Series series, PeriodSlice piece) {
    int from = indexAt(series, piece.span.start());
    int to = indexAt(series, piece.span.end());
    if (from == to || series.size() < 3) {
      return new Profile(Double.NaN, List.of());
    }
    List<Cut> cuts = cuts(series, piece, from, to);
    double[] sigmas = new double[cuts.size()];
    List<NoiseLevel> levels = new ArrayList<>();
    for (int slot = 0; slot < sigmas.length; slot++) {
      int first = cuts.get(slot).from;
      int end = cuts.get(slot).to;
      // Some of a burst's values pass for impulses, and without them it would seem calm.
      Slot measured =
          measure(cuts.get(slot).raw ? piece.prepared.series() : series, cuts.get(slot));
      double sigma = measured.sigma;
      boolean alive = sigma > 0 || differ(series.values(), first, end);
      // Rounding is noise too; and noise of half a step cannot be told from less.
      sigmas[slot] = alive ? Math.max(sigma, series.quantum() / Math.sqrt(12)) : 0;
      double level = Math.max(sigma, Math.max(series.quantum(), measured.step) / 2);
      if (alive && level > 0 && Double.isFinite(level) && series.size() > MIN_VALUES) {
        long until = end < series.size() ? series.times()[end] : series.times()[end - 1] + 1;
        Span span = new Span(series.times()[first], Math.min(until, piece.span.end()));
        double reading = reading(series.values(), first, end);
        append(
            levels,
            new NoiseLevel(
                span,
                level,
                reading,
                measured.rough && sigma >= level && !switches(series, cuts.get(slot), piece)));
      }
    }
    return new Profile(Robust.medianInPlace(sigmas, sigmas.length), List.copyOf(levels));
  }

  /** Even slots; but where they are long for want of values, a burst gets slots of its own. */
  private static List<Cut> cuts(Series series, PeriodSlice piece, int from, int to) {
    int most = Math.max(piece.slots, (to - from) / LONGEST_SLOT);
    boolean slow = to - from < most * MIN_VALUES;
    double noise = piece.prepared.noise();
    double[] raw = piece.prepared.series().values();
    Optional<NoiseBurst> wild =
        slow
            ? NoiseBurst.in(raw, from, to, noise).filter(one -> one.swings(raw, noise))
            : Optional.empty();
    Optional<NoiseBurst> burst =
        slow ? wild.or(() -> NoiseBurst.in(series.values(), from, to, noise)) : Optional.empty();
    List<Cut> cuts = new ArrayList<>();
    if (burst.isEmpty()) {
      cutEvenly(from, to, most, 0, series.size(), cuts);
    } else {
      int start = burst.get().from();
      int end = burst.get().to();
      cutEvenly(from, start, most, 0, series.size(), cuts);
      int first = cuts.size();
      cutEvenly(start, end, most, start, end, cuts);
      cuts.subList(first, cuts.size())
          .replaceAll(cut -> new Cut(cut.from, cut.to, start, end, wild.isPresent()));
      cutEvenly(end, to, most, Math.min(end, series.size() - MIN_VALUES), series.size(), cuts);
    }
    return cuts;
  }

  private static void cutEvenly(int from, int to, int most, int floor, int roof, List<Cut> cuts) {
    int slots = from == to ? 0 : Math.max(1, Math.min(most, (to - from) / MIN_VALUES));
    for (int slot = 0; slot < slots; slot++) {
      int first = from + (int) ((long) (to - from) * slot / slots);
      int end = from + (int) ((long) (to - from) * (slot + 1) / slots);
      cuts.add(new Cut(first, end, floor, roof, false));
    }
  }

  /** A signal that goes from limit to limit has one point for each rest, and they are not noise. */
  private static boolean switches(Series series, Cut cut, PeriodSlice piece) {
    long[] times = series.times();
    int count = cut.to - cut.from;
    return times[cut.to - 1] - times[cut.from] > 2L * count * piece.cadence
        && IntStream.range(cut.from, cut.to)
                .filter(
                    i ->
                        i > 0
                            && piece.prepared.endsARest(times[i])
                            && series.values()[i] != series.values()[i - 1])
                .count()
            >= MIN_SWITCHES * count;
  }

  private static double reading(double[] values, int from, int to) {
    int quarter = (to - from) / 4;
    return Math.abs(
        Robust.medianOfThree(
            values[from + quarter], values[(from + to) >>> 1], values[to - 1 - quarter]));
  }

  /** A slot of too few values borrows from before it, or else from after it. */
  private Slot measure(Series series, Cut cut) {
    int roof = Math.min(cut.roof, series.size() - 1);
    int wanted = Math.min(cut.from, Math.min(cut.to, roof) - MIN_VALUES);
    int first = Math.max(Math.max(1, cut.floor), wanted);
    int end = Math.min(roof, Math.max(cut.to, first + MIN_VALUES));
    int count = Math.min(MAX_VALUES, end - first);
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
      // Noise turns at random, so a branch here would be mispredicted half the time.
      turned += lesser * (int) (Double.doubleToRawLongBits(before * after) >>> 63);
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
    if (moving < MIN_MOVES || 4 * alike < moving) {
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
    double reading = last.reading() + share * (next.reading() - last.reading());
    levels.set(
        levels.size() - 1, new NoiseLevel(both, sigma, reading, last.rough() || next.rough()));
  }
}
