package io.tagwatch.series;

/**
 * What a method reads: finite values at rising times, one for each moment at which the signal
 * carries information. Methods treat them as evenly spaced and never write to the arrays.
 */
public final class Series {
  private final long[] times;
  private final double[] values;
  private final double quantum;

  /** Takes times in UTC microseconds, and the quantisation step, zero if there is none. */
  public Series(long[] times, double[] values, double quantum) {
    if (times.length != values.length) {
      throw new IllegalArgumentException("Times and values must be equally many");
    }
    this.times = times;
    this.values = values;
    this.quantum = quantum;
  }

  /** One unquantised value a second from time zero. */
  public static Series everySecond(double[] values) {
    return new Series(Samples.everySecond(values).times(), values, 0);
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

  /** The quantisation step q: the least difference that the signal can show. */
  public double quantum() {
    return quantum;
  }

  public Series withValues(double[] replaced) {
    return new Series(times, replaced, quantum);
  }
}
