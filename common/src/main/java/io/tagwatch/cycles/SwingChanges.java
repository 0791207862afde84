package io.tagwatch.cycles;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.cycles.DailyFigures.Day;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Search;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Finds where the swing of a daily cycle shrinks or grows by a large factor. Weather and weekends
 * only ever lower a day, and the more the higher the level. So the test is of ratios to the upper
 * envelope, and of runs: the low days must last far longer than any dip among the high ones.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class SwingChanges {

  /** Days for an envelope: two whole weeks, over which the seasons move it by under a third. */
  static final int WINDOW = 14;

  /** The envelope, which two idle days in seven do not move. */
  private static final double ENVELOPE = 0.75;

  /** The high side has a week at least. */
  private static final int MIN_HIGH_DAYS = 7;

  /** A day is low under this share of the envelope: halfway to a halving, on a log scale. */
  private static final double LOW = 0.7;

  /** The low envelope is at most this share of the high one. */
  private static final double MAX_RATIO = 0.6;

  /** Or this, where the weather makes dips longer than a weekend. */
  private static final double MAX_RATIO_IN_WEATHER = 0.4;

  private static final int WEEKEND = 2;

  /** With longer dips the high side is no level. */
  private static final int LONGEST_DIP = 4;

  /** The low days last this many times the longest dip, and this many days more. */
  private static final int OVER_DIPS = 4;

  /** A day under this share is missed, and counts alone where the signal hardly ever dips. */
  private static final double MISSED = 0.05;

  /** Day-to-day differences under this share of the envelope are no yardstick. */
  private static final double MIN_WANDER = 0.02;

  private SwingChanges() {}

  /**
   * Those in and near a span in time order, each at the start of its first day. Its levels are the
   * daily highs, or the lows if those moved more.
   */
  static List<ChangePoint> in(List<Day> days, Span span) {
    SortedMap<Long, ChangePoint> changes = new TreeMap<>();
    // An excursion's edge is found from its other edge too.
    int from = Search.first(days.size(), k -> days.get(k).start() >= span.start()) - WINDOW;
    int to = Search.first(days.size(), k -> days.get(k).start() >= span.end()) + WINDOW;
    for (int at = Math.max(1, from); at < Math.min(to, days.size()); at++) {
      double ratio = days.get(at).swing() / days.get(at - 1).swing();
      List<Day> before = new ArrayList<>(days.subList(Math.max(0, at - 2 * WINDOW), at));
      Collections.reverse(before);
      List<Day> after = days.subList(at, Math.min(days.size(), at + 2 * WINDOW));
      boolean falls = ratio < 1;
      List<Day> high = falls ? before : after;
      List<Day> low = lowRun(falls ? after : before, high);
      if (!low.isEmpty()) {
        List<Day> near = first(high, WINDOW);
        ToDoubleFunction<Day> edge =
            Math.abs(envelope(near, Day::high) - envelope(low, Day::high))
                    >= Math.abs(envelope(near, Day::low) - envelope(low, Day::low))
                ? Day::high
                : Day::low;
        double upper = envelope(near, edge);
        double lower = envelope(low, edge);
        double swing = envelope(near, Day::swing);
        double wander =
            Math.max(MIN_WANDER * swing, swing - Sparse.median(figures(near, Day::swing)));
        // As for any mean of days, the evidence grows with the root of their number.
        double score =
            (swing - envelope(low, Day::swing)) / wander * Math.sqrt(low.size() / (double) WINDOW);
        boolean provisional = after.size() < 2 * WINDOW;
        int fall = falls ? at : at - low.size();
        int rise = fall + low.size();
        // Low days that end are an excursion, with a row for each edge.
        boolean ends = low.size() < WINDOW && fall > 0 && rise < days.size();
        // The fall is final sooner than the days after its rise are all in view.
        if (falls || (ends && high.size() >= WINDOW)) {
          changes.putIfAbsent(
              days.get(fall).start(), step(days.get(fall), upper, lower, score, provisional));
        }
        if (!falls || ends) {
          changes.putIfAbsent(
              days.get(rise).start(), step(days.get(rise), lower, upper, score, provisional));
        }
      }
    }
    return List.copyOf(changes.values());
  }

  private static ChangePoint step(
      Day day, double before, double after, double score, boolean provisional) {
    return new ChangePoint(
        day.start(),
        day.start(),
        ChangePoint.Kind.STEP,
        before,
        after,
        score,
        SeasonalDetector.OWN,
        provisional);
  }

  /**
   * Both sides run away from their edge. The low days next to it, if they make a change; else none.
   */
  private static List<Day> lowRun(List<Day> side, List<Day> high) {
    if (high.size() < MIN_HIGH_DAYS) {
      return List.of();
    }
    double envelope = envelope(first(high, WINDOW), Day::swing);
    double limit = LOW * envelope;
    if (!(limit > 0) || high.get(0).swing() <= limit || side.get(0).swing() > limit) {
      return List.of();
    }
    List<Day> low = first(side, WINDOW).stream().takeWhile(day -> day.swing() <= limit).toList();
    int dip = longestDip(high, limit);
    double ratio = envelope(low, Day::swing) / envelope;
    boolean lasts = low.size() >= Math.min(WINDOW, OVER_DIPS * (dip + 1));
    boolean missed = ratio <= MISSED && dip <= 1 && high.size() >= WINDOW;
    return ratio >= 0
            && dip <= LONGEST_DIP
            && (missed || (lasts && ratio <= (dip <= WEEKEND ? MAX_RATIO : MAX_RATIO_IN_WEATHER)))
            && DailyFigures.isCycle(first(high, WINDOW))
        ? low
        : List.of();
  }

  /** A run at the far end may be another change, or the other side of an excursion. */
  private static int longestDip(List<Day> days, double limit) {
    int longest = 0;
    int run = 0;
    for (int k = 0; k < days.size(); k++) {
      if (days.get(k).swing() > limit) {
        longest = Math.max(longest, run);
        run = 0;
      } else {
        run++;
        longest = k < WINDOW ? Math.max(longest, run) : longest;
      }
    }
    return longest;
  }

  private static List<Day> first(List<Day> days, int count) {
    return days.subList(0, Math.min(count, days.size()));
  }

  private static double envelope(List<Day> days, ToDoubleFunction<Day> figure) {
    return Sparse.quantile(figures(days, figure), ENVELOPE);
  }

  private static double[] figures(List<Day> days, ToDoubleFunction<Day> figure) {
    return days.stream().mapToDouble(figure).toArray();
  }
}
