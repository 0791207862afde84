package io.tagwatch.uniform;

import io.tagwatch.detect.Detection;
import io.tagwatch.detect.Detector;
import io.tagwatch.series.Series;
import java.util.ArrayList;
import java.util.List;

/**
 * Reports each sample at which {@link UniformEstimator} clears its memory. The score is the jump as
 * a multiple of the least that would have done so.
 */
public final class UniformResetDetector implements Detector {
  public static final String METHOD = "uniform_reset";

  private final UniformSettings settings;

  public UniformResetDetector(UniformSettings settings) {
    this.settings = settings;
  }

  @Override
  public List<Detection> detect(Series series) {
    UniformEstimator estimator = new UniformEstimator(settings, series.quantum());
    List<Detection> resets = new ArrayList<>();
    double[] values = series.values();
    for (int i = 0; i < values.length; i++) {
      if (estimator.add(values[i])) {
        resets.add(Detection.of(METHOD, series, i, i, i + 1, estimator.jump()));
      }
    }
    return resets;
  }
}
