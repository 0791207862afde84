package io.tagwatch.movingvariance;

import io.tagwatch.detect.Detection;
import io.tagwatch.detect.Detector;
import io.tagwatch.series.Series;
import io.tagwatch.stats.Subsample;
import java.util.BitSet;
import java.util.List;

/**
 * Finds spans whose variance is too high for the signal's own noise (Jokinen, 2003): spikes, steps
 * and bursts. The score is the span's half-range in units of that noise.
 */
public final class MovingVarianceDetector implements Detector {
  public static final String METHOD = "moving_variance";

  private final MovingVarianceSettings settings;
  private double[] variances = new double[0];

  public MovingVarianceDetector(MovingVarianceSettings settings) {
    this.settings = settings;
  }

  /**
   * The outcome of eq. 4 for all widths.
   *
   * @param abnormal the middle sample of each window that is over its threshold
   * @param noise the paper's T_med (eq. 16)
   */
  record Flags(BitSet abnormal, double noise) {}

  @Override
  public List<Detection> detect(Series series) {
    Flags flags = flag(series);
    return new Regions(series, flags.noise()).cleanUp(flags.abnormal());
  }

  Flags flag(Series series) {
    double[] values = series.values();
    // A window that fills half the series would set its own threshold.
    List<Integer> widths = settings.windows().stream().filter(w -> 2 * w <= values.length).toList();
    BitSet abnormal = new BitSet();
    if (widths.isEmpty()) {
      return new Flags(abnormal, Double.NaN);
    }
    if (variances.length < values.length) {
      variances = new double[values.length];
    }
    double bandwidth = Bandwidth.of(values);
    double resolution = Subsample.resolution(values, settings.matchTail() ? series.quantum() : 0);
    boolean lively = Subsample.isLively(values);
    double leastMedian = Double.POSITIVE_INFINITY;
    for (int width : widths) {
      int count = MovingVariance.fill(values, width, variances);
      Threshold threshold = new Threshold(variances, count, lively, settings.alpha());
      double limit = threshold.forDegrees(Math.max(1, bandwidth * (width - 1)));
      if (settings.matchTail()) {
        limit = Math.max(limit, threshold.forOwnTail());
      }
      markOver(Math.max(limit, resolution * resolution), count, width, abnormal);
      leastMedian = Math.min(leastMedian, threshold.median());
    }
    return new Flags(abnormal, Math.max(Math.sqrt(leastMedian), resolution / 2));
  }

  private void markOver(double limit, int count, int width, BitSet abnormal) {
    double[] windows = variances;
    for (int i = 0; i < count; i++) {
      if (windows[i] > limit) {
        abnormal.set(i + width / 2);
      }
    }
  }
}
