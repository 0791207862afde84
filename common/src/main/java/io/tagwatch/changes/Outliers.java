package io.tagwatch.changes;

import java.util.Arrays;

/**
 * Replaces spikes and bursts of up to four points by the running median, which leaves the edge of a
 * step where it is. A change is therefore something that lasts five points or more.
 */
final class Outliers {
  static final int WINDOW = 9;

  private static final int CHUNK = 16;

  /** In mean absolute moves: about four standard deviations of white noise. */
  private static final double LIMIT = 3.6;

  private Outliers() {}

  static double[] removed(double[] values, double grain) {
    if (values.length < WINDOW) {
      return values;
    }
    double[] usual = usualMoves(values);
    double[] cleaned = values.clone();
    double[] window = new double[WINDOW];
    int checked = 0;
    for (int chunk = 0; chunk < usual.length; chunk++) {
      double limit = Math.max(LIMIT * usual[chunk], 1.5 * grain);
      int end = Math.min(values.length, (chunk + 1) * CHUNK + 1);
      for (int i = chunk * CHUNK + 1; i < end; i++) {
        if (Math.abs(values[i] - values[i - 1]) > limit) {
          int from = Math.max(checked, i - WINDOW / 2);
          checked = Math.min(values.length, i + WINDOW / 2);
          replace(values, cleaned, from, checked, limit, window);
        }
      }
    }
    return cleaned;
  }

  private static void replace(
      double[] values, double[] cleaned, int from, int to, double limit, double[] window) {
    for (int i = from; i < to; i++) {
      int start = Math.max(0, Math.min(i - WINDOW / 2, values.length - WINDOW));
      int far = 0;
      for (int k = start; k < start + WINDOW; k++) {
        far += Math.abs(values[k] - values[i]) > limit ? 1 : 0;
      }
      if (far > WINDOW / 2) {
        System.arraycopy(values, start, window, 0, WINDOW);
        Arrays.sort(window);
        if (Math.abs(values[i] - window[WINDOW / 2]) > limit) {
          cleaned[i] = window[WINDOW / 2];
        }
      }
    }
  }

  /**
   * The mean absolute move around each chunk. It follows a rise in noise within a few chunks, so
   * that a noisy spell is not filtered into something that looks like a wandering level.
   */
  private static double[] usualMoves(double[] values) {
    int chunks = (values.length + CHUNK - 2) / CHUNK;
    double[] moves = new double[chunks];
    for (int chunk = 0; chunk < chunks; chunk++) {
      int from = Math.max(0, Math.min(chunk * CHUNK, values.length - 1 - CHUNK));
      moves[chunk] = clippedMeanMove(values, from, Math.min(from + CHUNK, values.length - 1));
    }
    double[] usual = new double[chunks];
    for (int chunk = 0; chunk < chunks; chunk++) {
      double before = moves[chunk > 0 ? chunk - 1 : Math.min(2, chunks - 1)];
      double after = moves[chunk + 1 < chunks ? chunk + 1 : Math.max(0, chunks - 3)];
      usual[chunk] =
          Math.max(Math.min(before, after), Math.min(Math.max(before, after), moves[chunk]));
    }
    return usual;
  }

  private static double clippedMeanMove(double[] values, int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += Math.abs(values[i + 1] - values[i]);
    }
    double clip = 3 * total / (to - from);
    double kept = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      double move = Math.abs(values[i + 1] - values[i]);
      if (move <= clip) {
        kept += move;
        count++;
      }
    }
    return kept / count;
  }
}
