package io.tagwatch.uniform;

import io.tagwatch.detect.Require;
import java.io.Serializable;

/**
 * Settings of {@link UniformEstimator}.
 *
 * @param window samples in memory, the paper's delta plus one; from 4 to 1,024
 * @param reset what makes the estimator forget
 * @param varianceRatio the paper's B, for {@link Reset#VARIANCE_RATIO}; above 1
 * @param minVariance the paper's least variance, in the signal's units squared, for {@link
 *     Reset#VARIANCE_RATIO}
 */
public record UniformSettings(
    boolean enabled, int window, Reset reset, double varianceRatio, double minVariance)
    implements Serializable {

  /** The rule by which memory is cleared. */
  public enum Reset {
    /** The new sample lies outside the window by more than the signal's usual range. */
    USUAL_RANGE,
    /** As published: the variance is over a fixed floor, and has jumped by a fixed ratio. */
    VARIANCE_RATIO
  }

  public UniformSettings {
    Require.between("window", window, 4, 1024);
    Require.that(varianceRatio > 1, "variance-ratio", "be above 1", varianceRatio);
    Require.notNegative("min-variance", minVariance);
  }

  public static UniformSettings defaults() {
    return new UniformSettings(true, 26, Reset.USUAL_RANGE, 2, 0.2);
  }

  public static UniformSettings paper() {
    return new UniformSettings(true, 26, Reset.VARIANCE_RATIO, 2, 0.2);
  }
}
