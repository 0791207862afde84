package io.tagwatch.impulse;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/**
 * When impulses came, as sums that can be joined. Intervals are counted in samples, so a gap in the
 * data lengthens none.
 *
 * @param leading samples before the first impulse; all of them if there is none
 * @param trailing samples after the last impulse; all of them if there is none
 * @param squares the sum of the squared intervals between impulses
 */
record Arrivals(long samples, long count, long leading, long trailing, double squares)
    implements Serializable {
  static Arrivals none(long samples) {
    return new Arrivals(samples, 0, samples, samples, 0);
  }

  /** Takes the rising positions of the impulses among the samples {@code [from, to)}. */
  static Arrivals of(int[] positions, int from, int to) {
    int count = positions.length;
    if (count == 0) {
      return none(to - from);
    }
    double squares = 0;
    for (int k = 1; k < count; k++) {
      double interval = positions[k] - positions[k - 1];
      squares += interval * interval;
    }
    return new Arrivals(
        to - from, count, positions[0] - from, to - 1 - positions[count - 1], squares);
  }

  Arrivals then(Arrivals later) {
    double between = count > 0 && later.count > 0 ? trailing + later.leading + 1.0 : 0;
    return new Arrivals(
        samples + later.samples,
        count + later.count,
        count > 0 ? leading : samples + later.leading,
        later.count > 0 ? later.trailing : trailing + later.samples,
        squares + later.squares + between * between);
  }

  /** The p-value of the intervals under a Poisson process; low if they cluster or are regular. */
  double poissonProbability() {
    double sum = samples - leading - trailing - 1.0;
    // Whole intervals d are geometric, and d(d + 1) has the mean that an exponential's square has.
    return Greenwood.probability(count - 1, sum, squares + sum);
  }

  /** Writes all but the samples. */
  void write(DataOutput out) throws IOException {
    out.writeLong(count);
    out.writeLong(leading);
    out.writeLong(trailing);
    out.writeDouble(squares);
  }

  static Arrivals read(DataInput in, long samples) throws IOException {
    return new Arrivals(samples, in.readLong(), in.readLong(), in.readLong(), in.readDouble());
  }
}
