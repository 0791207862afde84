package io.tagwatch.movingvariance;

import io.tagwatch.detect.Require;
import java.io.Serializable;
import java.util.List;

/**
 * Settings of {@link MovingVarianceDetector}.
 *
 * @param windows widths in samples, each from 3 to 2,048; a wider one sees slower changes
 * @param alpha the chance that a window of plain noise is flagged, from 1e-12 to 0.1
 * @param matchTail guard: raise the threshold to that of the chi-square law whose tail matches the
 *     data's, and to the square of the quantisation step
 */
public record MovingVarianceSettings(
    boolean enabled, List<Integer> windows, double alpha, boolean matchTail)
    implements Serializable {

  public MovingVarianceSettings {
    windows = List.copyOf(windows);
    Require.that(!windows.isEmpty(), "windows", "hold at least one width", windows);
    windows.forEach(width -> Require.between("windows", width, 3, 2048));
    Require.that(alpha >= 1e-12 && alpha <= 0.1, "alpha", "be from 1e-12 to 0.1", alpha);
  }

  public static MovingVarianceSettings defaults() {
    return new MovingVarianceSettings(true, List.of(12, 30, 60), 1e-6, true);
  }

  public static MovingVarianceSettings paper() {
    return new MovingVarianceSettings(true, List.of(12, 30, 60), 1e-6, false);
  }
}
