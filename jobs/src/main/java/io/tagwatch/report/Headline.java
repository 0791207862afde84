package io.tagwatch.report;

import java.io.Serializable;
import java.util.Comparator;

/**
 * The change that stands for a signal on the first screen.
 *
 * @param others how many more changes the signal had in the same span
 * @param sketch an SVG path of the signal around the change; empty if no close-up is stored
 */
record Headline(Label signal, Change change, long others, String sketch) implements Serializable {
  static final int SKETCH_WIDTH = 120;
  static final int SKETCH_HEIGHT = 36;

  static final Comparator<Headline> OWN_FIRST =
      Comparator.comparing(Headline::change, Change.OWN_FIRST)
          .thenComparing(headline -> headline.signal().name());
}
