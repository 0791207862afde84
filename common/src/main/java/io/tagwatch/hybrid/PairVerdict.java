package io.tagwatch.hybrid;

import java.io.Serializable;

/**
 * One event held against one partner.
 *
 * @param dz the least distance of eq. 1 over the allowed shifts, in the signal's MADs: near zero
 *     for a shared event, near the event's size for an own one, and NaN if the origin is unknown
 */
public record PairVerdict(double dz, Origin origin) implements Serializable {
  static final PairVerdict UNKNOWN = new PairVerdict(Double.NaN, Origin.UNKNOWN);
}
