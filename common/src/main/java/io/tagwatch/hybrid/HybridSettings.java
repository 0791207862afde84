package io.tagwatch.hybrid;

import io.tagwatch.detect.Require;
import java.io.Serializable;

/**
 * Settings of {@link HybridDetector}.
 *
 * @param gate how level 1 finds an event
 * @param window what level 2 compares
 * @param rho deviations under this many MADs count as zero
 * @param maxShift samples by which a partner may lead or lag a brief event, where the pair gives no
 *     lag of its own; from 0 to 256
 * @param ownShare an event is the signal's own when dZ is over this share of the event's size
 */
public record HybridSettings(
    boolean enabled, Gate gate, Window window, double rho, int maxShift, double ownShare)
    implements Serializable {

  /** Level 1. */
  public enum Gate {
    /** Three samples in a row lie far to one side of a frozen baseline. */
    DEVIATION,
    /** As published: Holt's predictor beats zero-order hold three samples in a row. */
    HOLT
  }

  /** Level 2. */
  public enum Window {
    /** Widths and lag that fit the event's rise time and the partner's rate. */
    FITTED,
    /** As published: the last 22 samples. */
    TRAILING
  }

  public HybridSettings {
    Require.positive("rho", rho);
    Require.between("max-shift", maxShift, 0, 256);
    Require.probability("own-share", ownShare);
  }

  public static HybridSettings defaults() {
    return new HybridSettings(true, Gate.DEVIATION, Window.FITTED, 2.5, 6, 0.7);
  }

  public static HybridSettings paper() {
    return new HybridSettings(true, Gate.HOLT, Window.TRAILING, 2, 5, 0.7);
  }
}
