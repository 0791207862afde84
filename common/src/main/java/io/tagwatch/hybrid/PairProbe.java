package io.tagwatch.hybrid;

import io.tagwatch.series.Span;
import java.io.Serializable;

/**
 * The signal's own side of one event, small enough to send to the task that holds the partner.
 * Times and lengths are in microseconds.
 *
 * @param time the event's onset
 * @param length the rise time of a lasting change, or the duration of a brief one
 * @param cadence the signal's usual interval between samples near the event
 * @param lag the lag allowed where the pair gives none
 * @param positive the paper's p: the mean of the upward deviations beyond rho, in MADs
 * @param negative the paper's n, the same for downward deviations
 */
public record PairProbe(
    long time, Shape shape, long length, long cadence, long lag, double positive, double negative)
    implements Serializable {
  private static final int SAMPLES_BEFORE = 1536;
  private static final int SAMPLES_AFTER = 256;
  private static final int RISES_BEFORE = 10;
  private static final int RISES_AFTER = 3;
  private static final int MOST_SAMPLES_AROUND = 8192;

  /** What the signal did. */
  public enum Shape {
    /** It moved and soon came back. */
    BRIEF,
    /** It moved and stayed. */
    LASTING,
    /** Its noise rose or fell. */
    NOISE
  }

  /**
   * The partner's samples that a verdict needs: the event, the lag, and on each side at most 8,192
   * of the signal's own intervals from which to learn how the partner usually moves.
   *
   * @param maxLag the pair's greatest lag; zero for the default
   */
  public Span window(long maxLag) {
    long before = margin(SAMPLES_BEFORE, RISES_BEFORE) + lagOr(maxLag);
    long after = length + margin(SAMPLES_AFTER, RISES_AFTER) + lagOr(maxLag);
    return new Span(time - before, time + after);
  }

  long lagOr(long maxLag) {
    return maxLag > 0 ? Math.min(maxLag, Span.ALL.end()) : lag;
  }

  private long margin(int samples, int rises) {
    double wanted = Math.max((double) samples * cadence, (double) rises * length);
    return Math.min(
        (long) Math.min(wanted, (double) MOST_SAMPLES_AROUND * cadence), Span.ALL.end());
  }
}
