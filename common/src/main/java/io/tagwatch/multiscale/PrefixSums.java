package io.tagwatch.multiscale;

import io.tagwatch.multiscale.Plateaus.Range;
import io.tagwatch.stats.Robust;
import java.util.HashMap;
import java.util.Map;

/**
 * Values free of outliers, with the prefix sums that give any moving sum in constant time, and the
 * local medians and difference-based noise estimates that the scan asks for.
 *
 * <p>Values with no derivation are judgements, tuned on the simulated backgrounds and the wells of
 * docs/accuracy.md.
 */
final class PrefixSums {
  /**
   * Bounds the cost of a median or a noise. In white noise the median is then good to 0.08 sigma.
   */
  private static final int MAX_PICKS = 256;

  /** The most parts whose noise is compared. Fewer miss the calm ones; more cost time. */
  private static final int CALM_PARTS = 24;

  /** Points in a part, whose noise is then good to 11%. More mix calm and noisy spells. */
  private static final int CALM_LENGTH = 96;

  /**
   * The calm noise is the top of the lowest of this many groups of parts. More groups follow
   * chance; fewer take in noisy spells, which then raise no limit.
   */
  private static final int CALM_RANK_PARTS = 5;

  /**
   * Offsets most of the bias of that low rank. In simulated white noise and with all {@link
   * #CALM_PARTS}, 1.11 would offset it all. Less raises every limit; more overlooks a noisy spell.
   */
  private static final double CALM_CORRECTION = 1.08;

  /**
   * Second differences are cut to this many means, which costs white noise under 1% by simulation.
   * More lets a jump pass for noise; less understates heavy tails.
   */
  private static final int CLIP = 3;

  /** A second difference of white noise has variance 6, so its mean size is sqrt(12 / pi). */
  private static final double SIGMA_PER_BEND = Math.sqrt(Math.PI / 12);

  /**
   * The rounding of the sums, as a share of the range: a double's 1e-16, over sums of up to ten
   * million points. Less reports rounding in noiseless signals; more hides small moves beside huge
   * ones.
   */
  private static final double SUM_ROUNDING = 1e-9;

  /** The rounding of the values themselves, in units in the last place: a few operations' worth. */
  private static final int VALUE_ULPS = 4;

  /** The fewest points whose median no burst of outliers can move. */
  static final int MIN_LEVEL = 2 * OutlierFilter.LONGEST + 1;

  private final double[] values;
  private final double[] sums;
  private final double precision;
  private final double[] scratch = new double[MAX_PICKS];
  private final Map<Range, Double> calmNoises = new HashMap<>();

  PrefixSums(double[] values) {
    this.values = values;
    sums = new double[values.length + 1];
    double origin = values.length == 0 ? 0 : median(0, values.length);
    double reach = 0;
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      double offset = values[i] - origin;
      sum += offset;
      sums[i + 1] = sum;
      if (Math.abs(offset) > reach) {
        reach = Math.abs(offset);
      }
    }
    precision =
        Math.max(
            SUM_ROUNDING * reach,
            VALUE_ULPS * Math.ulp(Math.max(Math.abs(origin), Double.MIN_NORMAL)));
  }

  int size() {
    return values.length;
  }

  double[] values() {
    return values;
  }

  /** Differences under this are rounding. */
  double precision() {
    return precision;
  }

  /** The sum of the {@code width} values from {@code at} on, less that of as many before. */
  double contrast(int at, int width) {
    return sums[at + width] - 2 * sums[at] + sums[at - width];
  }

  /**
   * The first of every so many places whose {@link #contrast} is beyond a limit from an offset;
   * else {@code to}.
   */
  int firstBeyond(int from, int to, int stride, int width, double offset, double limit) {
    // The JIT compiler unrolls a loop, and drops its range checks, only if its stride is a
    // constant.
    if (stride == 1) {
      for (int at = from; at < to; at++) {
        if (Math.abs(contrast(at, width) - offset) > limit) {
          return at;
        }
      }
      return to;
    }
    for (int at = from; at < to; at += stride) {
      if (Math.abs(contrast(at, width) - offset) > limit) {
        return at;
      }
    }
    return to;
  }

  /** The mean of the {@code width} values from {@code to} on, less that from {@code from} on. */
  double shift(int from, int to, int width) {
    return (sums[to + width] - sums[to] - sums[from + width] + sums[from]) / width;
  }

  /** The median over {@code [from, to)}, or of an even sample where that is long. */
  double median(int from, int to) {
    int picks = Math.min(to - from, MAX_PICKS);
    for (int k = 0; k < picks; k++) {
      scratch[k] = values[from + place(k, picks, to - from)];
    }
    return Robust.medianInPlace(scratch, picks);
  }

  /** The noise of the calmer parts of a tile, which a robust spread mostly rests on. */
  double calmNoise(Range tile) {
    return calmNoises.computeIfAbsent(tile, key -> calmNoise(tile.from(), tile.to()));
  }

  private double calmNoise(int from, int to) {
    int parts = Math.max(1, Math.min(CALM_PARTS, (to - from) / CALM_LENGTH));
    double[] noises = new double[parts];
    for (int part = 0; part < parts; part++) {
      int start = from + (int) ((long) part * (to - from) / parts);
      noises[part] = noise(start, parts == 1 ? to : start + CALM_LENGTH);
    }
    return CALM_CORRECTION * Robust.select(noises, parts, parts / CALM_RANK_PARTS);
  }

  /**
   * The noise from point to point over {@code [from, to)}, as a standard deviation. It is taken
   * from second differences, which a slope does not touch, and clipped so that a jump does little.
   */
  double noise(int from, int to) {
    int count = to - from - 2;
    int picks = Math.min(count, MAX_PICKS);
    if (picks < 1) {
      return 0;
    }
    double total = 0;
    for (int k = 0; k < picks; k++) {
      int i = from + 1 + place(k, picks, count);
      scratch[k] = Math.abs(values[i + 1] - 2 * values[i] + values[i - 1]);
      total += scratch[k];
    }
    double clip = CLIP * total / picks;
    total = 0;
    for (int k = 0; k < picks; k++) {
      total += scratch[k] < clip ? scratch[k] : clip;
    }
    return total / picks * SIGMA_PER_BEND;
  }

  /**
   * The {@code k}th of evenly spread places. There are fewer than the most only where all are
   * taken, so no division is needed.
   */
  private static int place(int k, int picks, int count) {
    return picks == count ? k : (int) ((long) k * count / MAX_PICKS);
  }
}
