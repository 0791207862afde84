package io.tagwatch.prepare;

import io.tagwatch.series.Series;
import io.tagwatch.series.SignalSpec.Interpolation;
import io.tagwatch.series.Span;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells a set point or a state from a measurement that is held or coarsely quantised. Both rest on
 * exact values. A set point moves seldom, and straight to its new value; a measurement flickers,
 * creeps by its least step, or takes a fresh value on a schedule.
 *
 * <p>Values with no derivation are judgements, tuned on the simulated backgrounds and the wells of
 * docs/accuracy.md. Each trades the same two faults: a measurement taken for a set point gets a row
 * for every reading, and a set point taken for a measurement loses its small moves.
 */
final class Discreteness {
  /** Fewer equal samples than this are part of a move, not a rest: pairs are common by chance. */
  static final int MIN_REST = 3;

  /** With fewer rests no pattern can be told. More take a short held signal for a set point. */
  private static final int MIN_RESTS = 20;

  /** A set point repeats its value in this share of samples. More rejects one that often ramps. */
  private static final double MIN_REPEATS = 0.25;

  /** One move in this many may turn on its way. Fewer admit flicker; more reject corrections. */
  private static final int RESTS_PER_UNRULY = 5;

  /**
   * Such moves may take one sample in this many. Fewer admit a measurement that is mostly frozen.
   */
  private static final int SAMPLES_PER_UNRULY = 100;

  /** A set point keeps to this many values. More admit a held measurement. */
  private static final int MAX_LEVELS = 24;

  /**
   * A set point usually rests for this many samples. Fewer admit a coarse measurement's flicker.
   */
  private static final int MIN_DWELL = 30;

  /** The same with two values, which are more likely a state. More reject a fast switch. */
  private static final int MIN_TWO_LEVEL_DWELL = 8;

  /** The same where values seldom recur. Fewer admit an analyser with an uneven cycle. */
  private static final int MIN_FRESH_DWELL = 200;

  /** A rest within this share of the median is on schedule. Less overlooks a jittery analyser. */
  private static final double SCHEDULE_TOLERANCE = 0.1;

  /** Over this share of such rests make a schedule. More overlooks one with repeated readings. */
  private static final double MIN_SCHEDULE_SHARE = 0.6;

  /** The least step, among the jumps. Lower is set by an odd small one; higher by double steps. */
  private static final double LEAST_STEP_QUANTILE = 0.25;

  /** Jumps needed to tell creeping. Fewer take an operator's equal steps for it. */
  private static final int MIN_CREEP_JUMPS = MIN_RESTS / 2;

  /** Levels needed to tell creeping. Fewer take a selector's positions for it. */
  private static final int MIN_CREEP_LEVELS = 5;

  /** A jump is like the least step from this share of it, which allows for rounding. */
  private static final double MIN_LIKE_STEP = 0.75;

  /** And up to this, which allows for the overshoot of a dead band and is well under two steps. */
  private static final double MAX_LIKE_STEP = 1.3;

  /** The share of like steps in creeping. More overlooks a measurement that often moves by two. */
  private static final double MIN_CREEP_SHARE = 0.7;

  /**
   * A set point stored on change usually rests for ten minutes. Less admits a compressed
   * measurement.
   */
  private static final double MIN_STORED_DWELL = Span.HOUR / 6.0;

  /** Its values recur: at most this share are distinct. More admits a measurement by chance. */
  private static final double MAX_DISTINCT_SHARE = 0.75;

  /** A glitch is over this many least steps: a coarse sensor may flicker by two. */
  private static final double GLITCH_STEPS = 2.5;

  /** A long wait. Higher is set by weekends and gaps; lower by ordinary ones. */
  private static final double LONG_WAIT_QUANTILE = 0.9;

  /** Laboratory values repeat less often than this. More admits a set point that is polled. */
  private static final double MAX_FRESH_REPEATS = 0.5;

  private Discreteness() {}

  static boolean isDiscrete(EqualRuns runs, boolean regular, Interpolation interpolation) {
    if (runs.count() == 1) {
      return true;
    }
    if (regular && runs.repeatShare() < MIN_REPEATS) {
      return false;
    }
    QuantileSample levels = QuantileSample.sample(runs.count(), runs::value);
    if (levels.distinct() == 2 && levels.quantile(0) == 0 && levels.quantile(1) == 1) {
      return true;
    }
    return regular ? restsAndMoves(runs) : isStoredOnChange(runs, levels, interpolation);
  }

  private static boolean restsAndMoves(EqualRuns runs) {
    int[] rests = new int[runs.count()];
    int count = 0;
    double leastJump = runs.jumps().quantile(0);
    int unruly = 0;
    int unrulySamples = 0;
    int previous = 0;
    for (int run = 0; run < runs.count(); run++) {
      boolean rest = runs.length(run) >= MIN_REST;
      if ((rest || run == runs.count() - 1)
          && !isMonotone(runs, previous, run)
          && !isGlitch(runs, previous, run, leastJump)) {
        unruly++;
        unrulySamples += runs.start(run) - runs.start(previous + 1);
      }
      if (rest) {
        rests[count++] = run;
        previous = run;
      }
    }
    boolean orderly =
        unruly <= count / RESTS_PER_UNRULY
            && unrulySamples <= runs.series().size() / SAMPLES_PER_UNRULY;
    return orderly && count > 0 && !looksMeasured(runs, rests, count);
  }

  /**
   * One brief value between two rests on the same, too far off to be a flicker of the last digit.
   */
  private static boolean isGlitch(EqualRuns runs, int from, int to, double leastJump) {
    return to == from + 2
        && runs.value(to) == runs.value(from)
        && Math.abs(runs.value(from + 1) - runs.value(from)) > GLITCH_STEPS * leastJump;
  }

  private static boolean isMonotone(EqualRuns runs, int from, int to) {
    for (int run = from + 2; run <= to; run++) {
      if ((runs.value(run) > runs.value(run - 1)) != (runs.value(from + 1) > runs.value(from))) {
        return false;
      }
    }
    return true;
  }

  private static boolean looksMeasured(EqualRuns runs, int[] rests, int count) {
    QuantileSample levels = QuantileSample.sample(count, k -> runs.value(rests[k]));
    QuantileSample jumps =
        QuantileSample.sample(
            count - 1, k -> Math.abs(runs.value(rests[k + 1]) - runs.value(rests[k])));
    if (creeps(levels, jumps)) {
      return true;
    }
    if (count < MIN_RESTS) {
      return false;
    }
    QuantileSample dwells = QuantileSample.sample(count, k -> runs.length(rests[k]));
    boolean fresh = levels.distinct() > Math.min(levels.size() / 2, MAX_LEVELS);
    boolean chatters = dwells.median() < (levels.distinct() > 2 ? MIN_DWELL : MIN_TWO_LEVEL_DWELL);
    boolean onSchedule =
        dwells.shareWithin(
                (1 - SCHEDULE_TOLERANCE) * dwells.median(),
                (1 + SCHEDULE_TOLERANCE) * dwells.median())
            > MIN_SCHEDULE_SHARE;
    return chatters || (fresh && (onSchedule || dwells.median() < MIN_FRESH_DWELL));
  }

  /** Many levels, nearly always reached by the same least step: a quantum or a dead band. */
  private static boolean creeps(QuantileSample levels, QuantileSample jumps) {
    double least = jumps.quantile(LEAST_STEP_QUANTILE);
    return jumps.size() >= MIN_CREEP_JUMPS
        && levels.distinct() >= MIN_CREEP_LEVELS
        && jumps.shareWithin(MIN_LIKE_STEP * least, MAX_LIKE_STEP * least) >= MIN_CREEP_SHARE;
  }

  private static boolean isStoredOnChange(
      EqualRuns runs, QuantileSample levels, Interpolation interpolation) {
    if (interpolation == Interpolation.LINEAR
        || creeps(levels, runs.jumps())
        || (interpolation == Interpolation.AUTO && isMeasuredAfresh(runs, levels))) {
      return false;
    }
    long[] times = runs.series().times();
    QuantileSample dwells =
        QuantileSample.sample(
            runs.count() - 1, k -> (double) (times[runs.start(k + 1)] - times[runs.start(k)]));
    boolean seldom = dwells.median() >= MIN_STORED_DWELL;
    boolean recurs =
        levels.distinct() <= MAX_DISTINCT_SHARE * levels.size()
            || runs.repeatShare() >= MIN_REPEATS;
    boolean fewLevels = levels.distinct() <= MAX_LEVELS;
    return seldom && fewLevels && (recurs || interpolation == Interpolation.STEP);
  }

  /**
   * A tag that is stored on change repeats its value only when a long silence forces a point. One
   * that repeats after short waits too, and yet mostly differs, is measured anew each time.
   */
  private static boolean isMeasuredAfresh(EqualRuns runs, QuantileSample levels) {
    long[] times = runs.series().times();
    double[] values = runs.series().values();
    double longWait = QuantileSample.intervals(times).quantile(LONG_WAIT_QUANTILE);
    return runs.repeatShare() < MAX_FRESH_REPEATS
        && runs.count() > MIN_CREEP_JUMPS
        && levels.distinct() >= MIN_CREEP_LEVELS
        && IntStream.range(1, times.length)
            .anyMatch(i -> values[i] == values[i - 1] && times[i] - times[i - 1] < longWait / 2);
  }

  /**
   * The step between the values that a signal rests on, if it creeps from one to the next; else
   * zero. The means of a coarse sensor lie anywhere between its steps, but rest only on them.
   */
  static double stepBetweenRests(EqualRuns runs) {
    double[] rests = Arrays.stream(runs.ofAtLeast(MIN_REST)).mapToDouble(runs::value).toArray();
    QuantileSample jumps = QuantileSample.moves(Series.everySecond(rests));
    QuantileSample levels = QuantileSample.sample(rests.length, k -> rests[k]);
    // A blade that goes between two or three positions has like jumps too, but they are no steps.
    boolean spansSteps =
        levels.quantile(1) - levels.quantile(0)
            >= MIN_LIKE_STEP * (MIN_CREEP_LEVELS - 1) * jumps.median();
    return spansSteps && creeps(levels, jumps) ? jumps.median() : 0;
  }
}
