package io.tagwatch.plan;

import io.tagwatch.series.Span;
import java.io.Serializable;

/**
 * A signal against which another's events are held.
 *
 * @param sign 1 if the two move together, -1 if oppositely, 0 if either
 * @param maxLag in microseconds; 0 for the method's own
 * @param declared whether the pairs file names it, or else it only shares the asset
 */
public record Partner(String name, int sign, long maxLag, boolean declared)
    implements Serializable {

  static Partner inAsset(String name) {
    return new Partner(name, 0, 0, false);
  }

  /** The partner's samples that the events of {@code block} may be held against. */
  public Span reach(Block block, Span extent) {
    Span seen = block.witnessed().intersect(extent);
    return new Span(seen.start() - maxLag, seen.end() + maxLag);
  }
}
