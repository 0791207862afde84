package io.tagwatch.multiscale;

import io.tagwatch.multiscale.Plateaus.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The local maxima of the MOSUM statistic: where the means of two adjacent windows differ most.
 *
 * <p>Values with no derivation are judgements, tuned on the simulated backgrounds and the wells of
 * docs/accuracy.md.
 */
final class MosumPeaks {
  /** The difference is the later mean less the earlier, less the usual drift. */
  record Peak(int at, double difference) {
    double height() {
      return Math.abs(difference);
    }
  }

  /**
   * Peaks within this many widths of each other count as one event. With fewer the pieces of one
   * transition make a crowd; with more a true crowd is undercounted.
   */
  static final int APART = 6;

  /**
   * Positions tried in one width. A step's peak is a triangle, so the nearest position shows at
   * least 7/8 of it. More cost time.
   */
  static final int STRIDES_PER_WIDTH = 4;

  /** Heights within this share are equal, so that rounding, and thus units, cannot move a peak. */
  private static final double TIE = 1e-9;

  /**
   * A raised limit makes more near misses, so it is iterated. Fewer rounds stop short of the
   * crowd's top; more climb through true changes.
   */
  private static final int CROWDING_ROUNDS = 3;

  private MosumPeaks() {}

  /** The top of each excursion beyond {@code least}, highest first. */
  static List<Peak> find(
      PrefixSums sums, List<Range> centres, int width, double drift, double least) {
    List<Peak> peaks = new ArrayList<>();
    int stride = Math.max(1, width / STRIDES_PER_WIDTH);
    double offset = drift * width;
    double limit = least * width;
    for (Range range : centres) {
      int at = sums.firstBeyond(range.from(), range.to(), stride, width, offset, limit);
      while (at < range.to()) {
        double top = sums.contrast(at, width) - offset;
        int topAt = at;
        for (; at + stride < range.to(); at += stride) {
          double next = sums.contrast(at + stride, width) - offset;
          if (next * Math.signum(top) <= limit) {
            break;
          }
          if (Math.abs(next) > Math.abs(top) * (1 + TIE)) {
            top = next;
            topAt = at + stride;
          }
        }
        peaks.add(new Peak(topAt, top / width));
        at = sums.firstBeyond(at + stride, range.to(), stride, width, offset, limit);
      }
    }
    peaks.sort(Comparator.comparingDouble(Peak::height).reversed());
    return peaks;
  }

  /**
   * By what to raise a limit where peaks that just miss it are common. Normal noise has hardly any;
   * many mean heavy tails, and then a peak must stand clear of the crowd.
   */
  static double crowding(List<Peak> peaks, int width, double limit, double expected) {
    double factor = 1;
    for (int round = 0; round < CROWDING_ROUNDS && peaks.size() > expected; round++) {
      double raised = limit * factor;
      int events =
          events(peaks.stream().filter(peak -> peak.height() < raised).toList(), APART * width);
      factor = Math.sqrt(Math.max(1, events / expected));
    }
    return factor;
  }

  /** How many groups the peaks form, where those no more than {@code apart} apart are one. */
  static int events(List<Peak> peaks, int apart) {
    int[] places = peaks.stream().mapToInt(Peak::at).sorted().toArray();
    int events = 0;
    for (int i = 0; i < places.length; i++) {
      events += i == 0 || places[i] - places[i - 1] > apart ? 1 : 0;
    }
    return events;
  }
}
