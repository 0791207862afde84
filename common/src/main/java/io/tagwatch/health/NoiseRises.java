package io.tagwatch.health;

import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where a signal was far noisier than its habit. Loud spans are kept out of the habit, so a
 * sensor that stays noisy stays suspect. But loudness that comes and goes every week or more often,
 * as when a machine runs in shifts, is the process and is not reported. Nor is noise that comes
 * with a higher load than the sensor was ever quiet at.
 */
final class NoiseRises {
  private static final double LOUD = 5;

  /** The usual noise is that which is not exceeded for this share of the time. */
  private static final double USUAL = 0.75;

  private static final long YOUTH = Span.DAY;

  /** Bouts are counted over the last four weeks, or over the first four of a young signal. */
  private static final long BOUT_WINDOW = 28 * Span.DAY;

  private static final int LEAST_BOUTS = 4;

  /** Quiet for less than this does not end a bout. */
  private static final long LULL = 2 * Span.HOUR;

  /** A calm of this share of the first four weeks shows that a loud start was not the habit. */
  private static final double TELLING_CALM = 0.125;

  /** Readings within so many standard deviations of the louder noise are the same. */
  private static final double SAME_READING = 3;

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
    List<Bout> bouts = bouts(levels, settings.memoryMicros());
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

  private static List<Bout> bouts(List<NoiseLevel> levels, long memory) {
    long grown = levels.get(0).span().start() + BOUT_WINDOW;
    List<NoiseLevel> young = levels.stream().takeWhile(one -> one.span().start() < grown).toList();
    double atFirst = usualAtFirst(young);
    Loads loads = new Loads(levels);
    IntStream.range(0, young.size()).forEach(loads::learn);
    Habit habit = new Habit(memory);
    List<Bout> bouts = new ArrayList<>();
    long learnt = 0;
    long quiet = LULL;
    for (int i = 0; i < levels.size(); i++) {
      NoiseLevel level = levels.get(i);
      loads.learn(i);
      // In a short past, one slot in which the noise was just rising would set the upper quartile.
      double usual = learnt < YOUTH ? least(habit.quantile(0.5), atFirst) : habit.quantile(USUAL);
      boolean judged = learnt == 0 || habit.holdsAt(level.span().start());
      if (!judged || !(level.sigma() >= LOUD * usual) || loads.explains(i)) {
        habit.learn(level.span(), level.sigma());
        learnt += level.span().length();
        quiet += level.span().length();
      } else if (level.rough()) {
        if (quiet >= LULL) {
          bouts.add(new Bout());
        }
        bouts.get(bouts.size() - 1).add(new Rise(level.span(), level.sigma() / usual));
        quiet = 0;
      }
    }
    return bouts;
  }

  /**
   * The noise of the first week, unless the sensor has since been far quieter at the reading that
   * it began with: then the process is as it was, and the sensor began noisy.
   */
  private static double usualAtFirst(List<NoiseLevel> young) {
    double usual = Habit.ofOpening(young, NoiseLevel::span, NoiseLevel::sigma);
    double reading = young.get(0).reading();
    List<NoiseLevel> calm =
        young.stream()
            .filter(level -> LOUD * level.sigma() <= usual)
            .filter(level -> Math.abs(level.reading() - reading) <= SAME_READING * usual)
            .toList();
    return length(calm) >= TELLING_CALM * length(young)
        ? Habit.ofOpening(calm, NoiseLevel::span, NoiseLevel::sigma)
        : usual;
  }

  private static long length(List<NoiseLevel> levels) {
    return levels.stream().mapToLong(level -> level.span().length()).sum();
  }

  private static double least(double first, double second) {
    return Double.isNaN(first) || second < first ? second : first;
  }
}
