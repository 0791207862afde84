package io.tagwatch.wavelet;

import io.tagwatch.detect.Require;
import java.io.Serializable;
import java.util.List;

/**
 * Settings of {@link WaveletDetector}.
 *
 * @param maxScale the paper's K, from 1 to 1,024 samples; a larger one sees smaller steps but joins
 *     steps that are closer than about four times it
 * @param exact convolve directly at every whole scale, which is hundreds of times slower
 * @param levels the paper's rising control levels, in standard deviations
 * @param alarmProbability the joint probability at which the detector alarms, and re-arms
 * @param robust guard: remove impulses and each scale's median, standardise by median and MAD, and
 *     place a change by the best split into two means
 * @param minPeak guard: keep a peak only if some scale reaches this many of its MADs; 0 keeps all
 */
public record WaveletSettings(
    boolean enabled,
    int maxScale,
    boolean exact,
    List<Double> levels,
    double alarmProbability,
    boolean robust,
    double minPeak)
    implements Serializable {
  private static final List<Double> PUBLISHED_LEVELS = List.of(1.5, 2.0, 2.5, 3.0);

  public WaveletSettings {
    levels = List.copyOf(levels);
    Require.between("max-scale", maxScale, 1, 1024);
    Require.that(!levels.isEmpty(), "levels", "hold at least one level", levels);
    levels.forEach(level -> Require.positive("levels", level));
    Require.that(levels.equals(levels.stream().sorted().toList()), "levels", "rise", levels);
    Require.probability("alarm-probability", alarmProbability);
    Require.notNegative("min-peak", minPeak);
  }

  public static WaveletSettings defaults() {
    return new WaveletSettings(true, 128, false, PUBLISHED_LEVELS, 0.005, true, 5.5);
  }

  public static WaveletSettings paper() {
    return new WaveletSettings(true, 128, false, PUBLISHED_LEVELS, 0.005, false, 0);
  }

  /** The same, by direct convolution. */
  public WaveletSettings withExactTransform() {
    return new WaveletSettings(enabled, maxScale, true, levels, alarmProbability, robust, minPeak);
  }
}
