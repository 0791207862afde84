package io.tagwatch.benchmarks.accuracy;

import java.util.stream.IntStream;

/**
 * The two-sided Page-Hinkley test (Page, 1954; Hinkley, 1971) on the standardised series. It sums
 * the deviations from the running mean, less a tolerance, and starts afresh after each alarm.
 */
final class PageHinkley {
  private static final double TOLERANCE = 0.25;
  private static final double THRESHOLD = 30;

  private PageHinkley() {}

  /** For each alarm, the index at which its sum last left zero. */
  static int[] changes(double[] values) {
    double[] standard = Pelt.standardised(values);
    IntStream.Builder changes = IntStream.builder();
    double mean = 0;
    int count = 0;
    double up = 0;
    double down = 0;
    int upSince = 0;
    int downSince = 0;
    for (int i = 0; i < standard.length; i++) {
      mean += (standard[i] - mean) / ++count;
      upSince = up == 0 ? i : upSince;
      downSince = down == 0 ? i : downSince;
      up = Math.max(0, up + standard[i] - mean - TOLERANCE);
      down = Math.max(0, down - standard[i] + mean - TOLERANCE);
      if (Math.max(up, down) > THRESHOLD) {
        changes.add(up > down ? upSince : downSince);
        count = 0;
        up = 0;
        down = 0;
      }
    }
    return changes.build().toArray();
  }
}
