package io.tagwatch.impulse;

import io.tagwatch.detect.Require;
import java.io.Serializable;
import java.util.List;

/**
 * Settings of {@link ImpulseDetector}.
 *
 * @param thresholds one for each pass, in standard deviations of the second difference; 1 to 8
 *     passes
 * @param robust guard: take that deviation as a MAD without the impulses, and raise it where the
 *     signal is noisier than usual
 * @param jointFit guard: fit neighbouring impulses of either sign together and refuse steps and
 *     kinks; without it every sample above the threshold is a positive impulse
 * @param binWidth width, in the signal's units, of the bins of the published loss correction; 0
 *     corrects by truncated likelihood, which needs no bins
 */
public record ImpulseSettings(
    boolean enabled, List<Double> thresholds, boolean robust, boolean jointFit, double binWidth)
    implements Serializable {

  public ImpulseSettings {
    thresholds = List.copyOf(thresholds);
    Require.that(
        !thresholds.isEmpty() && thresholds.size() <= 8,
        "thresholds",
        "hold 1 to 8 numbers",
        thresholds);
    thresholds.forEach(threshold -> Require.positive("thresholds", threshold));
    Require.notNegative("bin-width", binWidth);
  }

  public static ImpulseSettings defaults() {
    return new ImpulseSettings(true, List.of(5.0), true, true, 0);
  }

  public static ImpulseSettings paper() {
    return new ImpulseSettings(true, List.of(1.28, 3.09), false, false, 0.002);
  }
}
