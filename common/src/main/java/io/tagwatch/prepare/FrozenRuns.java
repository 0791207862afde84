package io.tagwatch.prepare;

import io.tagwatch.series.Series;
import java.util.Arrays;

/**
 * The runs in which a measurement stands still because it is frozen, or is against its limit.
 *
 * <p>Values with no derivation are judgements, tuned on the simulated backgrounds and the wells of
 * docs/accuracy.md.
 */
final class FrozenRuns {
  /** The shortest frozen run. Fewer cut at a calm spell; more let a freeze deflate the noise. */
  private static final int MIN_FROZEN = 30;

  /**
   * A frozen run is this many long ones. Fewer cut a coarse signal at its rests; more miss freezes.
   */
  private static final int FROZEN_FACTOR = 20;

  /** A long run, or a large jump. Higher is set by the freezes themselves; lower by flicker. */
  private static final double LARGE_QUANTILE = 0.9;

  /**
   * Limits are sought if this share of runs are single samples. Less takes a coarse signal's outer
   * values for limits; more overlooks a signal that is often at one.
   */
  private static final double LIVELY_QUANTILE = 0.7;

  /**
   * Rests that make an extreme a limit. Fewer excuse a repeated failure; more cut at each visit.
   */
  private static final int MANY_VISITS = 6;

  /**
   * A limit is leapt to, not slid into, by this many large jumps: 4.9 deviations of a normal move.
   * Fewer cut at ordinary visits; more excuse a drop to zero.
   */
  private static final int LEAP_JUMPS = 3;

  private final EqualRuns runs;
  private final int[] rests;
  private double lowLimit = Double.NaN;
  private double highLimit = Double.NaN;

  FrozenRuns(EqualRuns runs) {
    this.runs = runs;
    boolean repeats = runs.series().size() - runs.count() >= MIN_FROZEN - 1;
    rests = repeats ? runs.ofAtLeast(Discreteness.MIN_REST) : new int[0];
    // Where most runs are long the signal is held or coarse, and rests on every value alike.
    if (rests.length >= MANY_VISITS && runs.lengths().quantile(LIVELY_QUANTILE) == 1) {
      findLimits();
    }
  }

  /**
   * A limit is an extreme value that the signal keeps coming to rest on, as a flow does on zero.
   */
  private void findLimits() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : runs.series().values()) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    lowLimit = restsOften(low) ? low : Double.NaN;
    highLimit = restsOften(high) ? high : Double.NaN;
  }

  private boolean restsOften(double value) {
    int visits = 0;
    for (int run : rests) {
      visits += runs.value(run) == value ? 1 : 0;
    }
    return visits >= MANY_VISITS;
  }

  private boolean isAtLimit(int run) {
    return runs.value(run) == lowLimit || runs.value(run) == highLimit;
  }

  /**
   * The runs far longer than the signal's usual ones, but for those at a limit that it slid into.
   */
  int[] frozenRuns() {
    if (Arrays.stream(rests).allMatch(run -> runs.length(run) < MIN_FROZEN)) {
      return new int[0];
    }
    double longest = Math.max(MIN_FROZEN, FROZEN_FACTOR * runs.lengths().quantile(LARGE_QUANTILE));
    double leap = LEAP_JUMPS * runs.jumps().quantile(LARGE_QUANTILE);
    return Arrays.stream(rests)
        .filter(run -> runs.length(run) >= longest)
        .filter(run -> !isAtLimit(run) || jumpBefore(run) > leap || jumpBefore(run + 1) > leap)
        .toArray();
  }

  private double jumpBefore(int run) {
    return run == 0 || run == runs.count() ? 0 : Math.abs(runs.value(run) - runs.value(run - 1));
  }

  /** The runs {@code [from, to)}. One at a limit hides the noise, so only its end is kept. */
  EqualRuns lively(int from, int to) {
    Series raw = runs.series();
    if (Double.isNaN(lowLimit) && Double.isNaN(highLimit)) {
      return to - from == runs.count()
          ? runs
          : new EqualRuns(SeriesBuilder.slice(raw, runs.start(from), runs.start(to)));
    }
    SeriesBuilder points = new SeriesBuilder();
    for (int run = from; run < to; run++) {
      int end = runs.start(run + 1);
      for (int i = isAtLimit(run) ? end - 1 : runs.start(run); i < end; i++) {
        points.add(raw, i);
      }
    }
    return new EqualRuns(points.toSeries(0));
  }
}
