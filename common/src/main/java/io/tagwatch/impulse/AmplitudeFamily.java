package io.tagwatch.impulse;

/**
 * A law for the sizes of impulses. Under each, a power of the size is exponential, so the part
 * above a cutoff has a likelihood made of sums, whatever the cutoff of each block was.
 */
public enum AmplitudeFamily {
  /** Small impulses are the most common, as in the paper's example. */
  EXPONENTIAL,
  /** Sizes gather around a typical one. */
  RAYLEIGH;

  double power(double size) {
    return this == EXPONENTIAL ? size : size * size;
  }

  /** The mean size, given the rate of the exponential law of its power. */
  double mean(double rate) {
    return this == EXPONENTIAL ? 1 / rate : Math.sqrt(Math.PI / (4 * rate));
  }
}
