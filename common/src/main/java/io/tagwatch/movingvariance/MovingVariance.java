package io.tagwatch.movingvariance;

/**
 * The variance of every window (eq. 3), in linear time and to full precision.
 *
 * <p>The paper's cumulative sums cancel badly under an offset, and one huge spike ruins all that
 * follow it. Here each run of w windows sums outward from the one sample that they share, and
 * relative to it, so a window's sums hold none but its own samples.
 */
final class MovingVariance {
  private MovingVariance() {}

  /**
   * Writes the variance of the window that starts at each index, and returns how many there are.
   */
  static int fill(double[] values, int width, double[] into) {
    int count = values.length - width + 1;
    double[] leftSums = new double[width];
    double[] leftSquares = new double[width];
    for (int first = 0; first < count; first += width) {
      sumLeft(values, first, leftSums, leftSquares);
      addRight(values, first, Math.min(width, count - first), leftSums, leftSquares, into);
    }
    return count;
  }

  private static void sumLeft(double[] values, int first, double[] sums, double[] squares) {
    double shared = values[first + sums.length - 1];
    double sum = 0;
    double square = 0;
    for (int k = sums.length - 1; k >= 0; k--) {
      double value = values[first + k] - shared;
      sum += value;
      square += value * value;
      sums[k] = sum;
      squares[k] = square;
    }
  }

  private static void addRight(
      double[] values, int first, int windows, double[] sums, double[] squares, double[] into) {
    int sharedAt = first + sums.length - 1;
    double shared = values[sharedAt];
    double share = 1.0 / sums.length;
    double sum = 0;
    double square = 0;
    for (int k = 0; k < windows; k++) {
      double value = values[sharedAt + k] - shared;
      sum += value;
      square += value * value;
      double mean = (sums[k] + sum) * share;
      into[first + k] = (squares[k] + square) * share - mean * mean;
    }
  }
}
