package io.tagwatch.impulse;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The published loss correction. Detection misses small impulses, which empties the first bin of
 * the amplitudes' histogram; an exponential fitted to the other bins says what it should hold.
 */
final class Histogram implements Serializable {
  static final Histogram NONE = new Histogram(0, new long[0]);

  private static final long serialVersionUID = 1L;

  /** The last bin takes all larger sizes, and is left out of the fit. */
  private static final int BINS = 24;

  private final double width;
  private final long[] counts;

  /** The fitted theta, and the number of impulses that there really were. */
  record Fit(double rate, double impulses) {}

  private Histogram(double width, long[] counts) {
    this.width = width;
    this.counts = counts;
  }

  static Histogram of(double[] sizes, double width) {
    if (width == 0 || sizes.length == 0) {
      return NONE;
    }
    long[] counts = new long[BINS];
    for (double size : sizes) {
      counts[(int) Math.min(size / width, BINS - 1)]++;
    }
    return new Histogram(width, counts);
  }

  boolean isEmpty() {
    return width == 0;
  }

  /** Bins of different widths cannot be added, and leave no histogram. */
  Histogram plus(Histogram other) {
    if (isEmpty() || width != other.width) {
      return NONE;
    }
    long[] sums = new long[BINS];
    Arrays.setAll(sums, bin -> counts[bin] + other.counts[bin]);
    return new Histogram(width, sums);
  }

  /** Eq. 6 by least squares; NaN if the sizes are too far from the bins' width to be fitted. */
  Fit fit() {
    if (Arrays.stream(counts, 1, BINS - 1).filter(count -> count > 0).count() < 2) {
      return new Fit(Double.NaN, Double.NaN);
    }
    double decay =
        new BrentOptimizer(1e-9, 1e-12)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(d -> height(d) * projection(d)),
                GoalType.MAXIMIZE,
                new SearchInterval(1e-3, 5, 0.5))
            .getPoint();
    return new Fit(decay / width, height(decay) + (double) Arrays.stream(counts, 1, BINS).sum());
  }

  /** The best first ordinate for a curve that falls by exp(-decay) from bin to bin. */
  private double height(double decay) {
    double squares = 0;
    for (int bin = 1; bin < BINS - 1; bin++) {
      squares += Math.exp(-2 * decay * bin);
    }
    return projection(decay) / squares;
  }

  private double projection(double decay) {
    double sum = 0;
    for (int bin = 1; bin < BINS - 1; bin++) {
      sum += (double) counts[bin] * Math.exp(-decay * bin);
    }
    return sum;
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(width);
    for (long count : counts) {
      out.writeLong(count);
    }
  }

  static Histogram read(DataInput in) throws IOException {
    double width = in.readDouble();
    long[] counts = new long[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      counts[bin] = in.readLong();
    }
    return new Histogram(width, counts);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Histogram that
        && width == that.width
        && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(width) + Arrays.hashCode(counts);
  }
}
