package io.tagwatch.peers.bins;

import static io.tagwatch.peers.bins.BinnedHistory.PER_DAY;
import static io.tagwatch.peers.bins.PieceBins.WIDTH;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Search;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A signal's pieces of bins, joined into the UTC days that have any. Every day has its hours, and
 * those from some time on their quarter-hours too. NaN stands for no data.
 */
public final class BinnedDays implements Serializable {
  private static final long serialVersionUID = 1L;

  static final int HOURS = 24;
  private static final int PER_HOUR = PER_DAY / HOURS;

  /** Counted from 1970, in order. */
  final long[] days;

  /** For each day, what its means are counted from, and a full turn if it is an angle's. */
  final double[] bases;

  final float[] periods;
  final float[] hours;

  /** The index of the first day that has quarter-hours, from which the next arrays count. */
  final int firstInFull;

  final float[] offsets;
  final char[] roughness;
  final byte[] impulses;

  /**
   * Joins a signal's pieces.
   *
   * @param pieces in time order
   * @param absent where it is to have no bins
   * @param inFullFrom the time from which quarter-hours are kept
   */
  public BinnedDays(List<PieceBins> pieces, Spans absent, long inFullFrom) {
    days = pieces.stream().flatMapToLong(PieceBins::days).distinct().toArray();
    firstInFull = Search.firstFrom(days, Periods.DAYS.indexOf(inFullFrom));
    bases = new double[days.length];
    periods = new float[days.length];
    hours = new float[days.length * HOURS];
    offsets = new float[(days.length - firstInFull) * PER_DAY];
    roughness = new char[offsets.length];
    impulses = new byte[offsets.length];
    Arrays.fill(bases, Double.NaN);
    Day day = new Day();
    for (PieceBins piece : pieces) {
      boolean masked = absent.overlaps(PieceBins.BINS.covering(piece.span));
      long number = PieceBins.binOf(piece.span.start());
      for (int i = 0; i < piece.steps.length; i++) {
        number += piece.steps[i];
        day.moveTo(number);
        if (!masked || !absent.overlaps(PieceBins.BINS.at(number))) {
          day.add(number, piece, i);
        }
      }
    }
    day.finish();
  }

  /** The day that is being filled. */
  private final class Day {
    private final float[] means = new float[PER_DAY];
    private final float[] weights = new float[PER_DAY];
    private int index = -1;
    private long firstBin = Long.MIN_VALUE;

    void moveTo(long bin) {
      if (bin >= firstBin + PER_DAY) {
        finish();
        index++;
        firstBin = days[index] * PER_DAY;
        Arrays.fill(means, Float.NaN);
        Arrays.fill(weights, 0);
      }
    }

    void add(long bin, PieceBins piece, int i) {
      int at = (int) (bin - firstBin);
      bases[index] = Double.isNaN(bases[index]) ? piece.base : bases[index];
      periods[index] = piece.period > periods[index] ? piece.period : periods[index];
      float offset = (float) (piece.base - bases[index] + piece.offsets[i]);
      if (!Float.isFinite(offset)) {
        return;
      }
      float weight =
          (float)
              (Math.min(piece.span.end(), (bin + 1) * WIDTH)
                  - Math.max(piece.span.start(), bin * WIDTH));
      means[at] =
          weights[at] == 0
              ? offset
              : means[at] + weight / (weights[at] + weight) * (offset - means[at]);
      weights[at] += weight;
      if (index >= firstInFull) {
        int kept = (index - firstInFull) * PER_DAY + at;
        roughness[kept] = (char) Math.max(roughness[kept], piece.roughness[i]);
        impulses[kept] =
            (byte) Math.min(0xFF, (impulses[kept] & 0xFF) + (piece.impulses[i] & 0xFF));
      }
    }

    void finish() {
      for (int hour = 0; index >= 0 && hour < HOURS; hour++) {
        double sum = 0;
        int count = 0;
        for (int at = hour * PER_HOUR; at < (hour + 1) * PER_HOUR; at++) {
          if (weights[at] > 0) {
            sum += means[at];
            count++;
          }
        }
        hours[index * HOURS + hour] = (float) (sum / count);
      }
      if (index >= firstInFull) {
        System.arraycopy(means, 0, offsets, (index - firstInFull) * PER_DAY, PER_DAY);
      }
    }
  }
}
