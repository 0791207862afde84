package io.tagwatch.cycles;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Sparse;
import java.util.List;

/**
 * Recognises a move that the signal makes at that hour on most days, or on that weekday. It reads
 * bins, so it sees the days around a change at any sample rate.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class ScheduledMoves {

  /** A longer move is no flank of a daily cycle. */
  private static final long LONGEST = 14 * Span.HOUR;

  /** A move this slow overlaps its own hour and the unrelated one alike. */
  private static final long SLOW = 6 * Span.HOUR;

  /** How far a routine may be early or late: as far as clocks change. */
  private static final long PUNCTUALITY = Span.HOUR;

  /** An hour of the day that has nothing to do with a move's own. */
  private static final long UNRELATED = 7 * Span.HOUR;

  /**
   * A like move has this share of the size, and starts or ends within the rest of it from the same
   * level.
   */
  private static final double ALIKE = 0.6;

  /** Days looked at: the three weeks before, or a young signal's first three. */
  private static final int DAYS = 21;

  private static final int WEEK = 7;

  /** On so many days at least, and on half of those with data. Twice may be chance. */
  private static final int MIN_DAYS = 3;

  /** Or on the same weekday in so many weeks. */
  private static final int MIN_WEEKS = 2;

  private final BinnedHistory bins;
  private final List<DailyFigures.Day> figures;
  private final long birth;

  /** Takes a history with at least one day. */
  ScheduledMoves(BinnedHistory bins, List<DailyFigures.Day> figures) {
    this.figures = figures;
    this.bins = bins;
    birth = bins.days()[0] * Span.DAY;
  }

  boolean includes(ChangePoint change) {
    if (change.kind() == ChangePoint.Kind.NOISE || bins.isAngle()) {
      return false;
    }
    long length = change.end() - change.time();
    return (length > SLOW && spansCycles(change)) || (length <= LONGEST && keepsItsHour(change));
  }

  private boolean keepsItsHour(ChangePoint change) {
    Span own =
        PieceBins.BINS.covering(
            new Span(change.time() - PieceBins.WIDTH, change.end() + PieceBins.WIDTH + 1));
    double[] levels = bins.levels(own);
    double size = change.after() - change.before();
    double shown = levels[levels.length - 1] - levels[0];
    // A small step on the flank of a cycle is not the flank.
    if (Math.abs(size) < ALIKE * Math.abs(shown)) {
      return false;
    }
    int first = (int) Math.max(-DAYS, (birth - change.time()) / Span.DAY);
    int seen = 0;
    int days = 0;
    int weeks = 0;
    for (int day = first; day <= first + DAYS; day++) {
      double repeated = day == 0 ? Double.NaN : repeats(change, own, day * Span.DAY);
      if (!Double.isNaN(repeated)) {
        int excess =
            (int) repeated - (repeats(change, own, day * Span.DAY + UNRELATED) > 0 ? 1 : 0);
        seen++;
        days += excess;
        weeks += day % WEEK == 0 ? excess : 0;
      }
    }
    return days >= Math.max(MIN_DAYS, seen / 2)
        || (weeks >= MIN_WEEKS && 2 * weeks > seen / WEEK && days >= weeks);
  }

  /** A slow ramp between a crest and a trough is made of the cycle's own flanks. */
  private boolean spansCycles(ChangePoint change) {
    List<DailyFigures.Day> around =
        figures.stream()
            .filter(
                day ->
                    day.start() >= change.time() - WEEK * Span.DAY
                        && day.start() <= Math.min(change.end(), change.time() + WEEK * Span.DAY))
            .toList();
    double swing =
        Sparse.quantile(around.stream().mapToDouble(DailyFigures.Day::swing).toArray(), ALIKE);
    return !DailyFigures.areTotals(around)
        && DailyFigures.isCycle(around)
        && swing >= ALIKE * Math.abs(change.after() - change.before());
  }

  /** 1 if the signal makes a like move so much later, else 0; NaN if it has no data then. */
  private double repeats(ChangePoint change, Span own, long later) {
    double[] levels =
        bins.levels(new Span(own.start() + later - PUNCTUALITY, own.end() + later + PUNCTUALITY));
    double size = change.after() - change.before();
    int lag = (int) (own.length() / PieceBins.WIDTH) - 1;
    double held = Double.NaN;
    double[] earlier = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      held = Double.isNaN(levels[i]) ? held : levels[i];
      earlier[i] = held;
      if (i >= lag
          && (levels[i] - earlier[i - lag]) / size >= ALIKE
          && Math.min(
                  Math.abs(levels[i] - change.after()),
                  Math.abs(earlier[i - lag] - change.before()))
              <= (1 - ALIKE) * Math.abs(size)) {
        return 1;
      }
    }
    return Double.isNaN(held) ? Double.NaN : 0;
  }
}
