package io.tagwatch.benchmarks.accuracy;

/** The ways in which a planted change reaches its new level. */
enum Shape {
  STEP,
  LAG,
  RING,
  RAMP;

  /** The share of the change that shows {@code elapsed} samples into one of that length. */
  double share(int elapsed, int length) {
    double progress = (elapsed + 1.0) / length;
    return switch (this) {
      case STEP -> 1;
      case LAG -> 1 - Math.exp(-3 * progress);
      case RING -> 1 - Math.exp(-3 * progress) * Math.cos(6 * Math.PI * progress);
      case RAMP -> Math.min(1, progress);
    };
  }
}
