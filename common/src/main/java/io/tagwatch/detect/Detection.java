package io.tagwatch.detect;

import io.tagwatch.series.Series;
import java.io.Serializable;

/**
 * One method's own finding. Times are UTC microseconds, and {@code start <= time < end}.
 *
 * @param method the name that the tables show, such as {@code wavelet}
 * @param score finite and free of units; comparable within one method only
 */
public record Detection(String method, long time, long start, long end, double score)
    implements Serializable {

  /**
   * The finding at sample {@code at} that covers the samples {@code [from, to)}, widened if need be
   * to hold {@code at}. A score too large for a double is capped.
   */
  public static Detection of(String method, Series series, int at, int from, int to, double score) {
    long[] times = series.times();
    int past = Math.max(to, at + 1);
    long end = past < times.length ? times[past] : times[times.length - 1] + 1;
    return new Detection(
        method, times[at], times[Math.min(from, at)], end, Math.min(score, Double.MAX_VALUE));
  }
}
