package io.tagwatch.incidents;

import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.List;

/**
 * Something that began to happen to one signal: a change, or a silence.
 *
 * @param cadence the signal's interval, and so how much earlier it may have begun
 * @param score of a change, which breaks ties for the first; zero for a silence
 * @param sharedWith the peers that showed the same change
 */
public record Onset(
    Incident.Kind kind,
    String signal,
    long time,
    long end,
    long cadence,
    double score,
    List<String> sharedWith)
    implements Serializable {

  /**
   * A trip reaches the slow parts of a machine, such as its temperatures, within this of the last.
   */
  private static final long MAX_PAUSE = Span.HOUR / 2;

  /** However slow a signal is, an onset further off than this is another matter. */
  static final long MAX_REACH = Span.DAY / 2;

  /** How long after another onset this one may come and still be part of the same thing. */
  long reach() {
    return Math.max(MAX_PAUSE, Math.min(MAX_REACH, cadence));
  }

  public Onset until(long time) {
    return new Onset(kind, signal, this.time, time, cadence, score, sharedWith);
  }
}
