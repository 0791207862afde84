package io.tagwatch.peers.moves;

import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Sparse;
import java.util.Arrays;

/**
 * How rough a signal usually is.
 *
 * @param usual the median of its bins while it moves
 * @param mean that of all its bins
 */
record Roughness(String signal, double usual, double mean) {
  /**
   * Roughness is taken at the upper quartile of the bins, so that a calm night does not hide a day.
   */
  private static final double QUANTILE = 0.75;

  static Roughness of(BinnedSensor sensor, Span window) {
    double[] bins = sensor.bins().roughness(window);
    return new Roughness(
        sensor.name(),
        Sparse.median(Arrays.stream(bins).filter(one -> one > 0).toArray()),
        BinnedHistory.mean(bins, 0, bins.length));
  }

  /** The signal's roughness in a span, over the usual. */
  double rise(BinnedSensor sensor, Span span) {
    return Sparse.quantile(sensor.bins().roughness(PieceBins.BINS.covering(span)), QUANTILE)
        / usual;
  }
}
