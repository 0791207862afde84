package io.tagwatch.wavelet;

import io.tagwatch.series.Series;
import io.tagwatch.stats.LocalNoise;
import io.tagwatch.stats.Subsample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What each scale usually does in one series, and where it does much more. The published alarm is
 * relative to the signal itself, so it finds the highest hills of pure noise too.
 */
final class ScaleThresholds {
  /** How far from a hill's peak, in samples, its strong coefficient may lie. */
  static final int REACH = 16;

  private static final int PICKS = 1024;
  private static final int CELL = 16;

  /** The spread is level over the scales for white noise and rises for correlated noise. */
  private static final double MAX_FALL = 0.95;

  /** A wide scale's MAD rests on few independent values, and is raised by this times a / N. */
  private static final double DOUBT = 6;

  private final WaveletSettings settings;
  private final LocalNoise noise;
  private final int samples;
  private final double floor;
  private final int[] picks;
  private final double[] scratch;
  private final double[] strongest;
  private final int[] strongestScale;
  private final double[] spreads;
  private double lastSpread;

  /**
   * A strong coefficient.
   *
   * @param size in MADs of its scale
   * @param step the height of the step that would give it, in the signal's units
   */
  record Strength(double size, int scale, double step) {}

  ScaleThresholds(Series series, LocalNoise noise, WaveletSettings settings) {
    this.settings = settings;
    this.noise = noise;
    this.samples = series.size();
    this.floor = Subsample.resolution(series.values(), series.quantum()) / 2;
    int count = Math.min(PICKS, samples);
    this.picks =
        IntStream.range(0, count)
            .map(k -> Subsample.position(k, count, samples))
            .filter(i -> !noise.isFrozenAt(i))
            .toArray();
    this.scratch = new double[picks.length];
    this.strongest = new double[samples / CELL + 1];
    this.strongestScale = new int[strongest.length];
    this.spreads = new double[settings.maxScale() + 1];
  }

  /** Notes where the row is strong, and removes its median if the settings say so. */
  ScaleCoefficients inspect(ScaleCoefficients row) {
    LocationScale usual = pick(row.coefficients(), row.level());
    if (settings.robust()) {
      removeMedian(row, usual.centre());
    }
    // Where noise does not blur the quantisation, one step of it is a step of level.
    double least = noise.isLively() ? floor : floor * Math.sqrt(row.scale());
    lastSpread = Math.max(Math.max(usual.spread(), least), MAX_FALL * lastSpread);
    if (settings.minPeak() > 0) {
      spreads[row.scale()] = lastSpread * (1 + DOUBT * row.scale() / samples);
      noteStrong(row, spreads[row.scale()]);
    }
    return row;
  }

  /** The median and MAD of the aggregated signal, in place of eqs. 15 and 16. */
  LocationScale standard(double[] aggregate) {
    LocationScale usual = pick(aggregate, 0);
    return new LocationScale(usual.centre(), Math.max(usual.spread(), floor));
  }

  /** The strongest coefficient near a sample, discounted where the signal is noisier than usual. */
  Strength strengthNear(int at) {
    int best = at / CELL;
    int last = Math.min(strongest.length - 1, (at + REACH) / CELL);
    for (int cell = Math.max(0, at - REACH) / CELL; cell <= last; cell++) {
      best = strongest[cell] > strongest[best] ? cell : best;
    }
    int scale = strongestScale[best];
    return scale == 0
        ? new Strength(0, 0, 0)
        : new Strength(
            strongest[best] / noise.closeFactorAt(at),
            scale,
            strongest[best] * spreads[scale] / Math.sqrt(scale));
  }

  private LocationScale pick(double[] values, int level) {
    Arrays.setAll(scratch, k -> values[picks[k] >> level]);
    return LocationScale.robust(scratch, scratch.length);
  }

  /** A trend gives a scale its median, but the mirror takes the trend to zero at the ends. */
  private static void removeMedian(ScaleCoefficients row, double median) {
    double[] coefficients = row.coefficients();
    int size = row.size();
    for (int i = 0; i < size; i++) {
      coefficients[i] -= median;
    }
    int nearEnd = Math.min(size / 2, ((5 * row.scale()) >> row.level()) + 2);
    for (int k = 0; k < nearEnd; k++) {
      coefficients[k] = beyondFade(coefficients[k], median);
      coefficients[size - 1 - k] = beyondFade(coefficients[size - 1 - k], median);
    }
  }

  private static double beyondFade(double centred, double median) {
    return centred - Math.max(Math.min(0, -median), Math.min(centred, Math.max(0, -median)));
  }

  private void noteStrong(ScaleCoefficients row, double spread) {
    double[] coefficients = row.coefficients();
    double limit = settings.minPeak() * spread;
    int size = row.size();
    for (int i = nextStrong(coefficients, 0, size, limit);
        i < size;
        i = nextStrong(coefficients, i + 1, size, limit)) {
      note(row, i, Math.abs(coefficients[i]) / spread);
    }
  }

  /** A loop of its own, which the JIT compiler unrolls as it has no call in it. */
  private static int nextStrong(double[] coefficients, int from, int to, double limit) {
    for (int i = from; i < to; i++) {
      if (Math.abs(coefficients[i]) >= limit) {
        return i;
      }
    }
    return to;
  }

  private void note(ScaleCoefficients row, int index, double size) {
    int at = index << row.level();
    int half = (1 << row.level()) / 2;
    int last = Math.min(strongest.length - 1, (at + half) / CELL);
    for (int cell = Math.max(0, at - half) / CELL; cell <= last; cell++) {
      if (size > strongest[cell]) {
        strongest[cell] = size;
        strongestScale[cell] = row.scale();
      }
    }
  }
}
