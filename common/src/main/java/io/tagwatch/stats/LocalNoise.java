package io.tagwatch.stats;

/**
 * The noise of a signal's second difference: its usual level, and how much higher it is at a given
 * place. Without this, every sample of a noisy hour in a quiet day would be a finding.
 *
 * <p>Stretches are measured only when asked about, and most are passed by a count.
 */
public final class LocalNoise {
  private static final int PICKS = 4096;
  private static final double OUTLIER = 5;
  private static final int TILE = 256;
  private static final int FROZEN_REACH = 4;

  /** In white noise a tile's MAD is good to 7%, and that of the few nearest samples to 20%. */
  private static final double TILE_RISE = 0.25;

  private static final int NEAR = 32;
  private static final double NEAR_RISE = 1.25;

  /** The deviations of smooth noise are correlated, and their MAD this much less certain. */
  private static final double SMOOTH_DOUBT = 3;

  /** About half of sigma: a low first guess sheds impulses, and the later rounds restore it. */
  private static final double QUARTILE_TO_GUESS = 1.6;

  /** The first guess at a spread. A volley of impulses can fill half of a short stretch. */
  private enum Start {
    MEDIAN,
    QUARTILE
  }

  private final double[] values;
  private final double[] tileFactors;
  private final double[] centres;
  private final double[] peaks;
  private final double[] scratch;
  private final boolean lively;
  private final double usual;
  private final boolean smooth;
  private final double doubt;

  /** Takes at least three values, and their quantisation step. */
  public LocalNoise(double[] values, double quantum) {
    this.values = values;
    this.tileFactors = new double[(values.length + TILE - 1) / TILE];
    int room = Math.min(PICKS, values.length);
    this.centres = new double[room];
    this.peaks = new double[room];
    this.scratch = new double[room];
    double floor = Subsample.resolution(values, quantum) / 2;
    this.lively = Subsample.isLively(values);
    this.usual = Math.max(floor, spread(1, values.length - 1, floor, Start.MEDIAN));
    this.smooth = signsAgree();
    this.doubt = smooth ? SMOOTH_DOUBT : 1;
  }

  /** The distance of sample {@code i} from the line between its two neighbours. */
  public static double deviation(double[] values, int i) {
    return ((values[i] - values[i - 1]) + (values[i] - values[i + 1])) / 2;
  }

  /** The MAD of {@link #deviation} without impulses, at least half the quantisation step. */
  public double usual() {
    return usual;
  }

  /** How many times {@link #usual} the noise is around sample {@code i}; 1 unless clearly more. */
  public double factorAt(int i) {
    int tile = i / TILE;
    double factor = tileFactor(tile);
    if (tile > 0) {
      factor = Math.max(factor, tileFactor(tile - 1));
    }
    if (tile + 1 < tileFactors.length) {
      factor = Math.max(factor, tileFactor(tile + 1));
    }
    return factor;
  }

  /** As {@link #factorAt}, and also heeding a burst of noise too short to fill a stretch. */
  public double closeFactorAt(int i) {
    double factor = factorAt(i);
    double least = factor * (1 + NEAR_RISE * doubt);
    return Math.max(factor, Math.max(rise(i - NEAR, i + 1, least), rise(i, i + NEAR + 1, least)));
  }

  /** Whether the noise is so smooth that successive deviations tend to have the same sign. */
  public boolean isSmooth() {
    return smooth;
  }

  /** See {@link Subsample#isLively}. */
  public boolean isLively() {
    return lively;
  }

  /** Whether a lively signal stands still for the nine samples around {@code i}. */
  public boolean isFrozenAt(int i) {
    int last = Math.min(values.length - 1, i + FROZEN_REACH);
    for (int k = Math.max(0, i - FROZEN_REACH); k <= last; k++) {
      if (values[k] != values[i]) {
        return false;
      }
    }
    return lively;
  }

  /** Goes by signs alone, so that impulses hardly sway it. */
  private boolean signsAgree() {
    int pairs = values.length - 3;
    int picks = Math.min(PICKS / 8, pairs);
    double agreement = 0;
    for (int k = 0; k < picks; k++) {
      int i = 1 + Subsample.position(k, picks, pairs);
      agreement += Math.signum(deviation(values, i)) * Math.signum(deviation(values, i + 1));
    }
    return agreement > 0;
  }

  private double tileFactor(int tile) {
    if (tileFactors[tile] == 0) {
      int to = Math.min((tile + 1) * TILE, values.length);
      tileFactors[tile] = rise(to - TILE, to, 1 + TILE_RISE * doubt);
    }
    return tileFactors[tile];
  }

  private double rise(int start, int end, double least) {
    int from = Math.max(1, start);
    int to = Math.min(values.length - 1, end);
    double limit = least * usual / Robust.MAD_TO_SIGMA;
    int over = 0;
    for (int i = from; i < to; i++) {
      over += (int) (Double.doubleToRawLongBits(limit - Math.abs(deviation(values, i))) >>> 63);
    }
    if (2 * over <= to - from || to - from < NEAR / 2) {
      return 1;
    }
    double factor = spread(from, to, usual, Start.QUARTILE) / usual;
    return factor > least ? factor : 1;
  }

  /** The MAD, taken again twice without the samples over five times it and their neighbours. */
  private double spread(int from, int to, double floor, Start start) {
    int picks = Math.min(centres.length, to - from);
    int count = 0;
    for (int k = 0; k < picks; k++) {
      int i = from + Subsample.position(k, picks, to - from);
      if (!isFrozenAt(i)) {
        centres[count] = Math.abs(deviation(values, i));
        double before = i > 1 ? Math.abs(deviation(values, i - 1)) : 0;
        double after = i < values.length - 2 ? Math.abs(deviation(values, i + 1)) : 0;
        peaks[count] = Math.max(centres[count], Math.max(before, after));
        count++;
      }
    }
    double spread = Double.POSITIVE_INFINITY;
    int lastKept = 0;
    for (int round = 0; round < 3; round++) {
      int kept = keepUpTo(OUTLIER * Math.max(spread, floor), count);
      if (kept == 0 || (kept == lastKept && start == Start.MEDIAN)) {
        break;
      }
      lastKept = kept;
      spread =
          round == 0 && start == Start.QUARTILE
              ? QUARTILE_TO_GUESS * Robust.select(scratch, kept, kept / 4)
              : Robust.MAD_TO_SIGMA * Robust.medianInPlace(scratch, kept);
    }
    return lastKept == 0 ? 0 : spread;
  }

  private int keepUpTo(double limit, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (peaks[k] <= limit) {
        scratch[kept++] = centres[k];
      }
    }
    return kept;
  }
}
