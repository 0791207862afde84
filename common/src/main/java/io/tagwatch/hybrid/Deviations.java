package io.tagwatch.hybrid;

import java.util.function.IntToDoubleFunction;

/** The paper's (p, n): the mean upward and downward deviation, those under rho counted as zero. */
record Deviations(double positive, double negative) {
  static final Deviations NONE = new Deviations(0, 0);

  /** Over {@code count} deviations in MADs. One that is NaN counts as zero. */
  static Deviations of(int count, IntToDoubleFunction deviation, double rho) {
    double up = 0;
    double down = 0;
    for (int k = 0; k < count; k++) {
      double value = deviation.applyAsDouble(k);
      up += value > rho ? value : 0;
      down -= value < -rho ? value : 0;
    }
    return new Deviations(up / count, down / count);
  }

  static Deviations signed(double deviation) {
    return new Deviations(Math.max(0, deviation), Math.max(0, -deviation));
  }

  double norm() {
    return length(positive, negative);
  }

  Deviations withNorm(double norm) {
    return new Deviations(positive / norm() * norm, negative / norm() * norm);
  }

  /** Eq. 1. A partner that moves against the signal has its p and n swapped. */
  double distance(Deviations partner, int sign) {
    double along = length(positive - partner.positive, negative - partner.negative);
    double against = length(positive - partner.negative, negative - partner.positive);
    return sign > 0 ? along : sign < 0 ? against : Math.min(along, against);
  }

  /** {@link Math#hypot} is far slower, but deviations from a noiseless signal can be enormous. */
  private static double length(double a, double b) {
    double length = Math.sqrt(a * a + b * b);
    return Double.isFinite(length) ? length : Math.hypot(a, b);
  }
}
