package io.tagwatch.prepare;

import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import java.util.List;

/** A stretch of one signal, made ready for the methods. */
public final class Prepared {
  /** Whether a raw sample is used, and if not, why. */
  public enum Use {
    USABLE,
    /** Its status says that it is bad, or its value is not finite. */
    BAD_STATUS,
    /** Its status is good, but its value is a code for "no reading", such as -9999. */
    SENTINEL
  }

  private static final Use[] USES = Use.values();

  private final Series series;
  private final SignalKind kind;
  private final double noise;
  private final List<Span> gaps;
  private final long gapLimit;
  private final byte[] uses;

  Prepared(
      Series series, SignalKind kind, double noise, List<Span> gaps, long gapLimit, byte[] uses) {
    this.series = series;
    this.kind = kind;
    this.noise = noise;
    this.gaps = List.copyOf(gaps);
    this.gapLimit = gapLimit;
    this.uses = uses;
  }

  /**
   * The usable samples that carry information: repeats of a held value and points interpolated
   * between knots are left out. For a counter, its rate per second.
   */
  public Series series() {
    return series;
  }

  public SignalKind kind() {
    return kind;
  }

  /** The standard deviation of the noise from one value of the series to the next; may be zero. */
  public double noise() {
    return noise;
  }

  /**
   * The silences longer than {@link #gapLimit}, in time order. Each starts where the next sample
   * was due and ends at the sample that came. A bad sample is no silence.
   */
  public List<Span> gaps() {
    return gaps;
  }

  /** The longest silence that is no gap, in microseconds: declared, or from the signal's habit. */
  public long gapLimit() {
    return gapLimit;
  }

  /** What became of the raw sample at {@code index}. */
  public Use use(int index) {
    return USES[uses[index]];
  }

  public boolean isUsable(int index) {
    return uses[index] == 0;
  }
}
