package io.tagwatch.health.faults;

import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.series.Periods;
import java.util.Arrays;
import java.util.List;

/** The days on which a signal moved as a measurement does, numbered from zero. */
final class ActiveDays {
  /** A young signal's baseline is filled up to so many days with days that came later. */
  private static final int MIN_DAYS = 28;

  /** Fewer live days than this cannot have shown how long the signal may rest. */
  private static final double TELLING_DAYS = 7;

  private final Periods days;
  private final int remembered;
  private final long[] indices;
  private final long[] turnsBefore;
  private final long[] timeBefore;
  private final long[] longestOther;
  private final double[] lows;
  private final double[] highs;

  /** The live days from which a baseline is taken. */
  record Window(int from, int to) {
    int size() {
      return to - from;
    }

    /** By how much to widen a limit that so few days have set. */
    double caution() {
      return Math.sqrt(Math.max(1, TELLING_DAYS / size()));
    }
  }

  ActiveDays(List<PeriodEvidence> history, HealthSettings settings) {
    days = settings.days();
    remembered = (int) Math.max(MIN_DAYS, settings.memoryMicros() / days.length());
    List<PeriodEvidence> live =
        history.stream().filter(piece -> piece.movement().turns() > 0).toList();
    indices = live.stream().mapToLong(p -> days.indexOf(p.span().start())).distinct().toArray();
    turnsBefore = new long[indices.length + 1];
    timeBefore = new long[indices.length + 1];
    longestOther = new long[indices.length];
    lows = new double[indices.length];
    highs = new double[indices.length];
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    for (PeriodEvidence piece : live) {
      int day = at(piece.span().start());
      turnsBefore[day + 1] += piece.movement().turns();
      timeBefore[day + 1] += piece.timing().last() - piece.timing().first();
      longestOther[day] = Math.max(longestOther[day], piece.movement().longestOther());
      lows[day] = Math.min(lows[day], piece.sums().min());
      highs[day] = Math.max(highs[day], piece.sums().max());
    }
    accumulate(turnsBefore);
    accumulate(timeBefore);
  }

  static void accumulate(long[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  int count() {
    return indices.length;
  }

  /** For each day, the longest of the rests that were too ordinary to be stored; a new array. */
  long[] longestOrdinaryRests() {
    return longestOther.clone();
  }

  /** The first live day that does not end before {@code time}; {@link #count} if there is none. */
  int at(long time) {
    int found = Arrays.binarySearch(indices, days.indexOf(time));
    return found >= 0 ? found : -found - 1;
  }

  boolean contains(int day, long time) {
    return day < indices.length && indices[day] == days.indexOf(time);
  }

  Window baselineOf(int day) {
    int to = Math.min(indices.length, Math.max(day + 1, MIN_DAYS));
    return new Window(Math.max(0, to - remembered), to);
  }

  long turnsIn(Window window) {
    return turnsBefore[window.to] - turnsBefore[window.from];
  }

  double timeBetweenTurns(Window window) {
    return (timeBefore[window.to] - timeBefore[window.from]) / (double) turnsIn(window);
  }

  /** Each day's least reading. */
  double[] lowsIn(Window window) {
    return Arrays.copyOfRange(lows, window.from, window.to);
  }

  /** Each day's greatest reading. */
  double[] highsIn(Window window) {
    return Arrays.copyOfRange(highs, window.from, window.to);
  }
}
