package io.tagwatch.plan;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;

/**
 * Cuts a long past into slices, oldest first, each of which a run commits before it goes on. That
 * bounds what it holds at a time, and what a kill can cost. The cuts have no effect on the results.
 */
final class Slices {
  /** A year, of which the next slice judges about a tenth again. */
  private static final long LONGEST = 13 * BlockTree.LONGEST;

  /** About ten billion samples: two core-hours of work, and 25 GB to shuffle. */
  private static final double MOST_MARKS = 5e6;

  /** A rest of less than this share is not worth a slice of its own. */
  private static final double SLACK = 0.25;

  private Slices() {}

  /**
   * The end of the slice that starts at a time; the end of time if it is the last.
   *
   * @param marks in all the blocks that are to be analysed
   */
  static long endOfFirst(long from, long marks, HourMeter archive, Periods periods) {
    long left = archive.within(new Span(from, Span.ALL.end()));
    long affordable = (long) (left * MOST_MARKS / Math.max(1, marks));
    long length = Math.max(2 * BlockTree.LONGEST, Math.min(LONGEST, affordable));
    if (left <= (1 + SLACK) * length) {
      return Span.ALL.end();
    }
    long blockEdge = new Periods(BlockTree.LONGEST).containing(archive.after(from, length)).start();
    return periods.containing(blockEdge - 1).end();
  }
}
