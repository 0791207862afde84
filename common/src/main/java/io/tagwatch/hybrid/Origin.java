package io.tagwatch.hybrid;

import java.util.Collections;
import java.util.List;

/** Whose change it is. */
public enum Origin {
  /** The partner did not change: look at the instrument. */
  OWN,
  /** The partner changed too: it is the process. */
  SHARED,
  /** No partner could tell. */
  UNKNOWN;

  /**
   * The verdict of most partners that could tell. A tie is {@link #SHARED}: one witness of the same
   * change weighs more than one that saw nothing.
   */
  public static Origin majority(List<Origin> verdicts) {
    int own = Collections.frequency(verdicts, OWN);
    int shared = Collections.frequency(verdicts, SHARED);
    if (own + shared == 0) {
      return UNKNOWN;
    }
    return own > shared ? OWN : SHARED;
  }
}
