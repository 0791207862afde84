package io.tagwatch.stats;

import java.util.Arrays;
import java.util.List;

/**
 * A linear function of some predictors.
 *
 * @param level its value where each predictor is at its centre
 */
public record Plane(double level, List<Double> slopes, List<Double> centres) {
  /** Of one predictor, which it repeats. */
  public static final Plane IDENTITY = new Plane(0, List.of(1.0), List.of(0.0));

  /** The value of each row; NaN where a predictor is. */
  public double[] predict(List<double[]> predictors) {
    double[] fitted = new double[predictors.get(0).length];
    Arrays.fill(fitted, level);
    for (int k = 0; k < slopes.size(); k++) {
      double[] column = predictors.get(k);
      double slope = slopes.get(k);
      double centre = centres.get(k);
      for (int i = 0; i < fitted.length; i++) {
        fitted[i] += slope * (column[i] - centre);
      }
    }
    return fitted;
  }
}
