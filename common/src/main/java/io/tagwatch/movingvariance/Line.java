package io.tagwatch.movingvariance;

/**
 * The least-squares line through the samples {@code [from, to)}: eqs. 10 to 12, in time that is
 * local to the segment.
 *
 * @param error the paper's Q, the sum of the squared residuals
 */
record Line(int from, int to, double mean, double slope, double error) {
  static Line fit(double[] values, int from, int to) {
    double count = to - from;
    double reference = values[from];
    double sum = 0;
    double moment = 0;
    double time = -(count - 1) / 2;
    for (int i = from; i < to; i++, time++) {
      sum += values[i] - reference;
      moment += (values[i] - reference) * time;
    }
    double mean = reference + sum / count;
    double slope = count < 2 ? 0 : moment / timeSpread(count);
    double error = 0;
    time = -(count - 1) / 2;
    for (int i = from; i < to; i++, time++) {
      double residual = values[i] - mean - slope * time;
      error += residual * residual;
    }
    return new Line(from, to, mean, slope, error);
  }

  /** The sum of the squared distances of {@code count} successive times from their middle. */
  static double timeSpread(double count) {
    return count * (count * count - 1) * (1.0 / 12);
  }

  double at(int index) {
    return mean + slope * (index - (from + to - 1) / 2.0);
  }

  int length() {
    return to - from;
  }
}
