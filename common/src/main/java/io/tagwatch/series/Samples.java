package io.tagwatch.series;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A stretch of one signal as the archive has it, bad samples included. Times rise strictly. The
 * arrays are shared, not copied: nobody may write to them.
 */
public final class Samples implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] times;
  private final double[] values;
  private final byte[] status;

  /** Takes times in UTC microseconds, and for each a value and a {@link Status#code}. */
  public Samples(long[] times, double[] values, byte[] status) {
    if (times.length != values.length || times.length != status.length) {
      throw new IllegalArgumentException("Times, values and statuses must be equally many");
    }
    this.times = times;
    this.values = values;
    this.status = status;
  }

  /** Samples that are good wherever the value is finite. */
  public static Samples of(long[] times, double[] values) {
    byte[] status = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      status[i] = (Double.isFinite(values[i]) ? Status.GOOD : Status.NOT_A_NUMBER).code();
    }
    return new Samples(times, values, status);
  }

  /** One sample a second from time zero. */
  public static Samples everySecond(double[] values) {
    long[] times = new long[values.length];
    Arrays.setAll(times, i -> i * Span.SECOND);
    return of(times, values);
  }

  public int size() {
    return times.length;
  }

  public long[] times() {
    return times;
  }

  public double[] values() {
    return values;
  }

  public byte[] status() {
    return status;
  }

  /** The index of the first sample at or after {@code time}; {@link #size} if there is none. */
  public int indexAt(long time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : -found - 1;
  }

  public Samples slice(int from, int to) {
    if (from == 0 && to == size()) {
      return this;
    }
    return new Samples(
        Arrays.copyOfRange(times, from, to),
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(status, from, to));
  }

  public Samples within(Span span) {
    return slice(indexAt(span.start()), indexAt(span.end()));
  }
}
