package io.tagwatch.uniform;

import io.tagwatch.stats.Robust;

/**
 * Estimates, sample by sample, the level K and half-range r of a signal with uniform noise, and
 * forgets the past at a jump so that a step does not pass for noise.
 *
 * <p>Adding a sample takes constant time. The estimates are worked out when asked for, in one pass
 * over the window; they are NaN before the first sample.
 */
public final class UniformEstimator {
  private static final int RANGES = 15;
  private static final int DIFFERENCES = 9;
  private static final double DIFFERENCE_FACTOR = 3;

  /** Until one whole window is seen, the range so far stands in, and it is an underestimate. */
  private static final int WARM_UP = 12;

  private static final double WARM_UP_FACTOR = 1.5;

  private final UniformSettings settings;
  private final double quantum;
  private final double[] ring;
  private final int mask;
  private final RunningMedian ranges = new RunningMedian(RANGES);
  private final double[] scratch = new double[DIFFERENCES];
  private long seen;
  private long wholeWindows;
  private int untilWholeWindow;
  private int count;
  private double usualRange;
  private double jump;
  private boolean stale;
  private double low = Double.NaN;
  private double high = Double.NaN;

  /** Takes the signal's quantisation step, zero if there is none. */
  public UniformEstimator(UniformSettings settings, double quantum) {
    this.settings = settings;
    this.quantum = quantum;
    this.ring = new double[2 * Integer.highestOneBit(Math.max(settings.window(), DIFFERENCES + 1))];
    this.mask = ring.length - 1;
    this.untilWholeWindow = settings.window();
  }

  /** Takes the next finite sample, and tells whether it cleared the memory. */
  public boolean add(double value) {
    boolean reset =
        settings.reset() == UniformSettings.Reset.USUAL_RANGE
            ? leavesUsualRange(value)
            : raisesVariance(value);
    ring[(int) seen++ & mask] = value;
    count = reset ? 1 : Math.min(count + 1, settings.window());
    stale = true;
    if (--untilWholeWindow == 0) {
      learnUsualRange();
    }
    return reset;
  }

  /** K, the middle of the samples in memory (eq. 5). */
  public double level() {
    refresh();
    return low + (high - low) / 2;
  }

  /** r, half the range of the samples in memory (eq. 6). */
  public double halfRange() {
    refresh();
    return (high - low) / 2;
  }

  /** The variance of K (eq. 7). */
  public double variance() {
    double halfRange = halfRange();
    return halfRange * halfRange / 3;
  }

  /** The samples in memory: those since the last reset, up to the window. */
  public int count() {
    return count;
  }

  /** The last reset's jump as a multiple of the least that would have caused it. */
  double jump() {
    return jump;
  }

  private boolean leavesUsualRange(double value) {
    // The last sample is in the window, so a small move from it cannot leave the window by much.
    if (Math.abs(value - back(0)) <= usualRange || (wholeWindows == 0 && seen < WARM_UP)) {
      return false;
    }
    refresh();
    double outside = Math.max(value - high, low - value);
    double reference = wholeWindows > 0 ? usualRange : WARM_UP_FACTOR * (high - low);
    double limit = Math.max(reference, 2 * Robust.resolution(quantum, Math.max(high, -low)));
    if (outside <= limit) {
      return false;
    }
    jump = outside / Math.max(limit, DIFFERENCE_FACTOR * recentDifference());
    return jump > 1;
  }

  /** Eq. 8. Just after a reset there is no variance to compare with, so the test is skipped. */
  private boolean raisesVariance(double value) {
    if (count < 2) {
      return false;
    }
    double before = variance();
    scan(Math.min(count, settings.window() - 1));
    double range = Math.max(high, value) - Math.min(low, value);
    double after = range * range / 12;
    double limit = Math.max(settings.minVariance(), settings.varianceRatio() * before);
    jump = Math.sqrt(after / limit);
    return after > limit;
  }

  private double recentDifference() {
    int known = (int) Math.min(DIFFERENCES, seen - 1);
    for (int i = 0; i < known; i++) {
      scratch[i] = Math.abs(back(i) - back(i + 1));
    }
    return Robust.medianInPlace(scratch, known);
  }

  private void learnUsualRange() {
    untilWholeWindow = settings.window();
    scan(settings.window());
    wholeWindows++;
    ranges.add(high - low);
    usualRange = ranges.median();
  }

  private void refresh() {
    if (stale) {
      scan(count);
      stale = false;
    }
  }

  private void scan(int samples) {
    double least = back(0);
    double most = least;
    for (int i = 1; i < samples; i++) {
      least = Math.min(least, back(i));
      most = Math.max(most, back(i));
    }
    low = least;
    high = most;
  }

  private double back(int age) {
    return ring[((int) seen - 1 - age) & mask];
  }
}
