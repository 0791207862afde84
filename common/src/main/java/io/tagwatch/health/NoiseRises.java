package io.tagwatch.health;

import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where a signal was far noisier than its habit. Loud spans are kept out of the habit, so a
 * sensor that stays noisy stays suspect. But loudness that comes and goes every week or more often,
 * as when a machine runs in shifts, is the process and is not reported.
 */
final class NoiseRises {
  private static final double LOUD = 5;

  /** The usual noise is that which is not exceeded for this share of the time. */
  private static final double USUAL = 0.75;

  /** A signal's first noise has no past, and is held against its first week. */
  private static final long OPENING = 7 * Span.DAY;

  private static final double USUAL_IN_OPENING = 0.6;

  /** Bouts are counted over the last four weeks, or over the first four of a young signal. */
  private static final long BOUT_WINDOW = 28 * Span.DAY;

  private static final int LEAST_BOUTS = 4;

  /** Quiet for less than this does not end a bout. */
  private static final long LULL = 2 * Span.HOUR;

  /** A span whose noise was {@code factor} times the usual. */
  record Rise(Span span, double factor) {}

  /** Rises with no long lull between them. */
  private static final class Bout {
    final List<Rise> rises = new ArrayList<>();
    double peak;
    long length;

    void add(Rise rise) {
      rises.add(rise);
      peak = Math.max(peak, rise.factor);
      length += rise.span.length();
    }

    long start() {
      return rises.get(0).span.start();
    }

    boolean isMatchedBy(Bout other) {
      return 3 * other.peak >= peak && 6 * other.length >= length;
    }
  }

  private NoiseRises() {}

  /** The rises of a history, in time order. */
  static List<Rise> in(List<PeriodEvidence> history, HealthSettings settings) {
    List<NoiseLevel> levels = history.stream().flatMap(piece -> piece.levels().stream()).toList();
    if (levels.isEmpty()) {
      return List.of();
    }
    long birth = levels.get(0).span().start();
    List<Bout> bouts = bouts(levels, birth, settings.memoryMicros());
    List<Rise> rises = new ArrayList<>();
    int oldest = 0;
    for (Bout bout : bouts) {
      long until = Math.max(bout.start(), birth + BOUT_WINDOW);
      while (bouts.get(oldest).start() < until - BOUT_WINDOW) {
        oldest++;
      }
      int alike = 0;
      for (int i = oldest; i < bouts.size() && bouts.get(i).start() <= until; i++) {
        alike += bout.isMatchedBy(bouts.get(i)) ? 1 : 0;
      }
      if (alike < LEAST_BOUTS) {
        rises.addAll(bout.rises);
      }
    }
    return rises;
  }

  private static List<Bout> bouts(List<NoiseLevel> levels, long birth, long memory) {
    Habit opening = new Habit(OPENING);
    levels.stream()
        .takeWhile(level -> level.span().end() <= birth + OPENING)
        .forEach(level -> opening.learn(level.span(), level.sigma()));
    Habit habit = new Habit(memory);
    List<Bout> bouts = new ArrayList<>();
    double usual = opening.quantile(USUAL_IN_OPENING);
    boolean young = true;
    long quiet = LULL;
    for (NoiseLevel level : levels) {
      boolean judged = young || habit.holdsAt(level.span().start());
      if (judged && level.sigma() >= LOUD * usual) {
        if (quiet >= LULL) {
          bouts.add(new Bout());
        }
        bouts.get(bouts.size() - 1).add(new Rise(level.span(), level.sigma() / usual));
        quiet = 0;
      } else {
        habit.learn(level.span(), level.sigma());
        usual = habit.quantile(USUAL);
        young = false;
        quiet += level.span().length();
      }
    }
    return bouts;
  }
}
