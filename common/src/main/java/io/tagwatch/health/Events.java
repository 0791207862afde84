package io.tagwatch.health;

import io.tagwatch.impulse.ImpulseTally;
import java.io.Serializable;

/**
 * What the methods found in a span.
 *
 * @param largeImpulses those too large to be the tail of the signal's noise
 * @param ownChanges change points that the signal's partners did not show
 */
record Events(ImpulseTally impulses, long largeImpulses, long ownChanges) implements Serializable {
  double impulseRate() {
    return impulses.detected() / (double) Math.max(1, impulses.samples());
  }

  double largeImpulseRate() {
    return largeImpulses / (double) Math.max(1, impulses.samples());
  }

  Events merge(Events later) {
    return new Events(
        impulses.merge(later.impulses),
        largeImpulses + later.largeImpulses,
        ownChanges + later.ownChanges);
  }
}
