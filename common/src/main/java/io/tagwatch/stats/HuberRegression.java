package io.tagwatch.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/** A linear fit with Huber's loss, by iteratively reweighted least squares. */
public final class HuberRegression {
  /** Huber's constant, which keeps 95% of the efficiency of least squares under normal noise. */
  private static final double TUNING = 1.345;

  private static final int MAX_ITERATIONS = 12;

  /** The fit has converged once the residual's scale shrinks by less than this share. */
  private static final double CONVERGED = 0.02;

  private final double[] centres;
  private final double[] slopes;
  private double level;

  private HuberRegression(int predictors) {
    centres = new double[predictors];
    slopes = new double[predictors];
  }

  /** Fits on the rows that have no NaN. Empty if the predictors are constant or collinear there. */
  public static Optional<HuberRegression> of(List<double[]> predictors, double[] target) {
    int[] rows = completeRows(predictors, target);
    int size = predictors.size();
    HuberRegression fit = new HuberRegression(size);
    double[][] columns = new double[size + 1][rows.length];
    double[] scales = new double[size];
    Arrays.fill(columns[size], 1);
    for (int k = 0; k < size; k++) {
      double[] column = pick(predictors.get(k), rows);
      Sparse.Moments moments = Sparse.moments(column, column);
      fit.centres[k] = moments.meanX();
      scales[k] = Math.sqrt(moments.varianceX());
      if (!(scales[k] > 0)) {
        return Optional.empty();
      }
      for (int i = 0; i < rows.length; i++) {
        columns[k][i] = (column[i] - fit.centres[k]) / scales[k];
      }
    }
    return reweighted(columns, pick(target, rows))
        .map(
            coefficients -> {
              Arrays.setAll(fit.slopes, k -> coefficients[k] / scales[k]);
              fit.level = coefficients[size];
              return fit;
            });
  }

  public Plane plane() {
    return new Plane(
        level, Arrays.stream(slopes).boxed().toList(), Arrays.stream(centres).boxed().toList());
  }

  public double slope(int predictor) {
    return slopes[predictor];
  }

  /** The fitted value of each row; NaN where a predictor is. */
  public double[] predict(List<double[]> predictors) {
    return plane().predict(predictors);
  }

  private static int[] completeRows(List<double[]> predictors, double[] target) {
    double[] sums = target.clone();
    for (double[] column : predictors) {
      Arrays.setAll(sums, i -> sums[i] + column[i]);
    }
    return IntStream.range(0, sums.length).filter(i -> !Double.isNaN(sums[i])).toArray();
  }

  private static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    Arrays.setAll(picked, i -> values[rows[i]]);
    return picked;
  }

  private static Optional<double[]> reweighted(double[][] columns, double[] target) {
    double[] weights = new double[target.length];
    Arrays.fill(weights, 1);
    double[] sizes = new double[target.length];
    double scale = Double.POSITIVE_INFINITY;
    for (int iteration = 1; ; iteration++) {
      Optional<double[]> solved = leastSquares(columns, target, weights);
      if (solved.isEmpty()) {
        return solved;
      }
      double[] coefficients = solved.get();
      for (int i = 0; i < sizes.length; i++) {
        double residual = target[i];
        for (int k = 0; k < columns.length; k++) {
          residual -= coefficients[k] * columns[k][i];
        }
        sizes[i] = Math.abs(residual);
      }
      double next = Robust.MAD_TO_SIGMA * Robust.median(sizes);
      if (!(next > 0 && next < (1 - CONVERGED) * scale) || iteration == MAX_ITERATIONS) {
        return solved;
      }
      scale = next;
      for (int i = 0; i < sizes.length; i++) {
        weights[i] = sizes[i] > TUNING * scale ? TUNING * scale / sizes[i] : 1;
      }
    }
  }

  private static Optional<double[]> leastSquares(
      double[][] columns, double[] target, double[] weights) {
    double[][] normal = new double[columns.length][columns.length];
    double[] right = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      right[j] = product(columns[j], target, weights);
      for (int k = 0; k <= j; k++) {
        normal[j][k] = product(columns[j], columns[k], weights);
        normal[k][j] = normal[j][k];
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(normal, false)).getSolver();
    return solver.isNonSingular()
        ? Optional.of(solver.solve(new ArrayRealVector(right, false)).toArray())
        : Optional.empty();
  }

  private static double product(double[] x, double[] y, double[] weights) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += weights[i] * x[i] * y[i];
    }
    return sum;
  }
}
