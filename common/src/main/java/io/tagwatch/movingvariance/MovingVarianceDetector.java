package io.tagwatch.movingvariance;

import io.tagwatch.detect.Detection;
import io.tagwatch.detect.Detector;
import io.tagwatch.series.Series;
import java.util.List;

/** Finds changes. */
public final class MovingVarianceDetector implements Detector {
  public static final String METHOD = "moving_variance";

  public MovingVarianceDetector(MovingVarianceSettings settings) {}

  @Override
  public List<Detection> detect(Series series) {
    return List.of();
  }
}
