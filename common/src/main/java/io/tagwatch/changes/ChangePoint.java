package io.tagwatch.changes;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * One transition of a signal. Times are UTC microseconds.
 *
 * @param time the onset: the first sample that has left the old level
 * @param end the first sample at the new level; equal to {@code time} for a clean step
 * @param before the level before, in the signal's units; for {@link Kind#NOISE}, the noise
 * @param after the same after the transition
 * @param score the change over the signal's usual wander in as much time; free of units, so it
 *     ranks changes across signals
 * @param methods the names of the methods that saw it, sorted
 * @param provisional whether later data may still revise or withdraw it
 */
public record ChangePoint(
    long time,
    long end,
    Kind kind,
    double before,
    double after,
    double score,
    List<String> methods,
    boolean provisional)
    implements Serializable {

  public ChangePoint {
    methods = List.copyOf(methods);
  }

  /** The same change, no longer provisional. */
  public ChangePoint settled() {
    return new ChangePoint(time, end, kind, before, after, score, methods, false);
  }

  /** The same change with another onset. A jump stays a jump. */
  public ChangePoint startingAt(long onset) {
    long settled = end == time ? onset : Math.max(end, onset);
    return new ChangePoint(onset, settled, kind, before, after, score, methods, provisional);
  }

  public ChangePoint seenBy(List<String> names) {
    return new ChangePoint(time, end, kind, before, after, score, names, provisional);
  }

  /** The shape of a transition. */
  public enum Kind {
    /** The level moves within a few readings, or unseen during a gap. */
    STEP,
    /** The level takes longer to settle: a ramp, a lag, a ringing response. */
    RAMP,
    /** The level stays, and the noise grows or shrinks. */
    NOISE;

    /** The name that the tables show. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
