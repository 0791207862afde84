package io.tagwatch.impulse;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * How large impulses were, as sums that can be joined.
 *
 * @param total the sum of the sizes of all detected impulses
 * @param count the impulses above the cutoff, over which the other sums run
 * @param logs the sum of the logarithms of their sizes
 */
record Amplitudes(double total, long count, double logs, Excess exponential, Excess rayleigh)
    implements Serializable {
  static final Amplitudes NONE = new Amplitudes(0, 0, 0, Excess.NONE, Excess.NONE);

  /** The exponential is the published family, and gives way only to 20 times its likelihood. */
  private static final double LOG_LIKELIHOOD_MARGIN = 3;

  /** By how much a family's power of the size passed that of the cutoff. */
  record Excess(double sum, double squares) implements Serializable {
    static final Excess NONE = new Excess(0, 0);

    static Excess of(double[] sizes, double cutoff, AmplitudeFamily family) {
      double sum = 0;
      double squares = 0;
      for (double size : sizes) {
        double excess = Math.max(0, family.power(size) - family.power(cutoff));
        sum += excess;
        squares += excess * excess;
      }
      return new Excess(sum, squares);
    }

    Excess plus(Excess other) {
      return new Excess(sum + other.sum, squares + other.squares);
    }
  }

  static Amplitudes of(double[] sizes, double cutoff) {
    double total = 0;
    long count = 0;
    double logs = 0;
    for (double size : sizes) {
      total += size;
      if (size > cutoff) {
        count++;
        logs += StrictMath.log(size);
      }
    }
    return new Amplitudes(
        total,
        count,
        logs,
        Excess.of(sizes, cutoff, AmplitudeFamily.EXPONENTIAL),
        Excess.of(sizes, cutoff, AmplitudeFamily.RAYLEIGH));
  }

  Amplitudes plus(Amplitudes other) {
    return new Amplitudes(
        total + other.total,
        count + other.count,
        logs + other.logs,
        exponential.plus(other.exponential),
        rayleigh.plus(other.rayleigh));
  }

  AmplitudeFamily likeliestFamily() {
    double gain = logs + count * Math.log(2 * exponential.sum() / rayleigh.sum());
    return gain > LOG_LIKELIHOOD_MARGIN ? AmplitudeFamily.RAYLEIGH : AmplitudeFamily.EXPONENTIAL;
  }

  /** The unbiased estimate of the family's rate: the paper's theta, for the exponential. */
  double rate(AmplitudeFamily family) {
    return (count - 1) / excess(family).sum();
  }

  double fitProbability(AmplitudeFamily family) {
    return Greenwood.probability(count, excess(family).sum(), excess(family).squares());
  }

  private Excess excess(AmplitudeFamily family) {
    return family == AmplitudeFamily.EXPONENTIAL ? exponential : rayleigh;
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(total);
    out.writeLong(count);
    out.writeDouble(logs);
    for (AmplitudeFamily family : List.of(AmplitudeFamily.EXPONENTIAL, AmplitudeFamily.RAYLEIGH)) {
      out.writeDouble(excess(family).sum());
      out.writeDouble(excess(family).squares());
    }
  }

  static Amplitudes read(DataInput in) throws IOException {
    return new Amplitudes(
        in.readDouble(),
        in.readLong(),
        in.readDouble(),
        new Excess(in.readDouble(), in.readDouble()),
        new Excess(in.readDouble(), in.readDouble()));
  }
}
