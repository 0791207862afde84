package io.tagwatch.health.faults;

import io.tagwatch.health.evidence.ConstantRun;
import io.tagwatch.health.faults.ActiveDays.Window;
import io.tagwatch.series.Periods;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Robust;
import io.tagwatch.stats.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The values at which a measurement rests because its process does: where its machine stands, where
 * it saturates, and where a controller holds it. They are told from the values that a sensor fails
 * to by how the signal gets there. A process slides into a state, or is in it on most days. A
 * sensor jumps to its failure now and then, and does not make it a state by doing so again.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class OperatingStates {

  /** A reading within this share of the range from its end, or from zero, is at that end. */
  private static final double NEAR_END = 0.025;

  /** Where a percentage saturates. */
  private static final double FULL = 100;

  /** Spikes may pass an end of the range on this share of the days. */
  private static final double MAX_DAYS_BEYOND = 0.1;

  /** A measurement does not turn at the very same value on so many days by chance. */
  private static final int MIN_CLIPPED_DAYS = 3;

  /** A machine may trip as well as run down. Less lets chance approaches excuse a failure. */
  private static final double MIN_GRADUAL_SHARE = 0.4;

  /** An end of the range is a state if the signal is there on this share of the days. */
  private static final double MIN_DAYS_AT_END = 2 / 3.0;

  /**
   * A machine stands by if it is at rest for this share of the time. Less excuses a long failure.
   */
  private static final double MIN_STAND_BY_SHARE = 0.9;

  /** Any other value needs rests that begin on this share of the days: three in a week. */
  private static final double MIN_DAYS_BEGUN = 0.4;

  /** And so many rests in all, as two may be one fault and its return. */
  private static final int MIN_RESTS = 3;

  /** A measurement may rest on two values, as an inverter does at night and at its limit. */
  private static final int MIN_COMMAND_LEVELS = 3;

  /** A rest over a weekend may be this many times as long as one overnight. */
  private static final int WEEKEND = 6;

  private final ActiveDays days;
  private final long birth;
  private final long memory;
  private final double softLow;
  private final long last;

  /**
   * Rests near an end of the range are all at that end, however they differ in their last digits.
   */
  private final Map<ConstantInterval, Double> ends = new HashMap<>();

  private final Map<Double, List<ConstantInterval>> byValue = new HashMap<>();

  /** Takes all of a history's rests in time order, and the span of its samples. */
  OperatingStates(
      List<ConstantInterval> all, ActiveDays days, Span life, SignalSpec spec, long memory) {
    this.days = days;
    this.memory = Math.max(memory, Routine.REFERENCE);
    birth = life.start();
    last = life.end();
    softLow = spec.bounds().softLow();
    for (ConstantInterval rest : all) {
      if (rest.samples >= ConstantRun.MIN_SAMPLES || rest.length >= ConstantRun.MIN_SLOW_TIME) {
        endOf(rest).ifPresent(value -> ends.put(rest, value));
        byValue.computeIfAbsent(levelOf(rest), value -> new ArrayList<>()).add(rest);
      }
    }
  }

  /** What the rests in one state have in common. */
  double levelOf(ConstantInterval rest) {
    return ends.getOrDefault(rest, rest.value);
  }

  /**
   * Whether the signal is stopped or saturated. It may be so for any length of time, unless it
   * jumped there and stays far longer than it ever has.
   */
  boolean isAtLimit(ConstantInterval rest) {
    if (!ends.containsKey(rest)) {
      return false;
    }
    List<ConstantInterval> like = atSameValue(rest);
    if ((rest.value == 0 && softLow == 0) || (isNearZero(rest) && standsBy(like, rest))) {
      return true;
    }
    boolean known =
        areGradual(like)
            || (like.size() >= 2 && daysTouched(like, rest) >= MIN_DAYS_AT_END * daysIn(rest));
    return known
        && (rest.gradual
            || like.stream()
                .anyMatch(
                    other ->
                        !other.equals(rest)
                            && vouches(other)
                            && WEEKEND * other.length >= rest.length));
  }

  /**
   * A stand-by machine began at rest, or has been at rest for nearly all the time that is
   * remembered.
   */
  private boolean standsBy(List<ConstantInterval> like, ConstantInterval rest) {
    Span before = new Span(remembered(rest).start(), rest.start());
    long resting = like.stream().mapToLong(other -> other.span().intersect(before).length()).sum();
    return (!like.isEmpty() && like.get(0).start() == birth)
        || resting > MIN_STAND_BY_SHARE * before.length();
  }

  /** Whether the signal is often held at the value for about as long. */
  boolean isPlateau(ConstantInterval rest) {
    List<ConstantInterval> like =
        atSameValue(rest).stream().filter(other -> WEEKEND * other.length >= rest.length).toList();
    return like.size() >= MIN_RESTS
        && (areGradual(like) || like.size() >= MIN_DAYS_BEGUN * daysIn(rest));
  }

  /**
   * Whether the signal is a command, which holds wherever it is put: it keeps coming to rest on
   * several values, and has rested at an end of its range for as long.
   */
  boolean isCommanded(ConstantInterval rest) {
    Span span = remembered(rest);
    List<List<ConstantInterval>> levels =
        byValue.values().stream()
            .map(all -> within(all, span))
            .filter(some -> some.size() >= MIN_RESTS)
            .toList();
    return levels.size() >= MIN_COMMAND_LEVELS
        && levels.stream()
            .flatMap(List::stream)
            .anyMatch(
                other -> ends.containsKey(other) && vouches(other) && other.length > rest.length);
  }

  /**
   * Whether it could be a stopped machine's: at about zero, which the signal does not pass through.
   */
  boolean isNearZero(ConstantInterval rest) {
    Window window = windowOf(rest);
    double reach = NEAR_END * Robust.median(days.highsIn(window));
    return Math.abs(rest.value) <= reach
        ? isSeldomPassed(days.lowsIn(window), rest.value - reach, -1)
        : rest.value == 0 && isSeldomPassed(days.highsIn(window), 0, 1);
  }

  private OptionalDouble endOf(ConstantInterval rest) {
    if (isNearZero(rest)) {
      return OptionalDouble.of(0);
    }
    double[] lows = days.lowsIn(windowOf(rest));
    double[] highs = days.highsIn(windowOf(rest));
    if (rest.value == FULL && isSeldomPassed(highs, FULL, 1)) {
      return OptionalDouble.of(FULL);
    }
    double reach = NEAR_END * (Robust.median(highs) - Robust.median(lows));
    return DoubleStream.concat(
            clipped(lows, rest.value, reach, -1), clipped(highs, rest.value, reach, 1))
        .findFirst();
  }

  /** The daily extremes near a value at which the signal is clipped, the outermost first. */
  private static DoubleStream clipped(double[] extremes, double value, double reach, int side) {
    double[] near =
        Arrays.stream(extremes)
            .filter(one -> Math.abs(one - value) <= reach)
            .map(one -> -side * one)
            .sorted()
            .toArray();
    return IntStream.rangeClosed(MIN_CLIPPED_DAYS, near.length)
        .filter(end -> near[end - MIN_CLIPPED_DAYS] == near[end - 1])
        .mapToDouble(end -> -side * near[end - 1])
        .limit(1)
        .filter(end -> isSeldomPassed(extremes, end, side));
  }

  private static boolean isSeldomPassed(double[] extremes, double value, int side) {
    return Arrays.stream(extremes).filter(one -> side * (one - value) > 0).count()
        <= MAX_DAYS_BEYOND * extremes.length;
  }

  private static boolean areGradual(List<ConstantInterval> rests) {
    return !rests.isEmpty()
        && rests.stream().filter(rest -> rest.gradual).count() >= MIN_GRADUAL_SHARE * rests.size();
  }

  private Window windowOf(ConstantInterval rest) {
    return days.baselineOf(days.at(rest.start()));
  }

  /** What is remembered at a rest: the time before it, or for a young signal its first weeks. */
  private Span remembered(ConstantInterval rest) {
    long until = Math.max(rest.start() + 1, Math.min(last, birth + Routine.REFERENCE));
    return new Span(Math.max(birth, until - memory), until);
  }

  private double daysIn(ConstantInterval rest) {
    return remembered(rest).length() / (double) Span.DAY;
  }

  private List<ConstantInterval> atSameValue(ConstantInterval rest) {
    return within(byValue.getOrDefault(levelOf(rest), List.of()), remembered(rest));
  }

  private static List<ConstantInterval> within(List<ConstantInterval> all, Span span) {
    int from = Search.first(all.size(), k -> all.get(k).end() > span.start());
    return all.subList(from, Search.first(all.size(), k -> all.get(k).start() >= span.end()));
  }

  /** A rest of weeks, or of days that has not ended, may be a sensor that died. */
  private boolean vouches(ConstantInterval rest) {
    return rest.length < (rest.end() < last ? Routine.REFERENCE : Routine.LONGEST);
  }

  private long daysTouched(List<ConstantInterval> rests, ConstantInterval own) {
    Span span = remembered(own);
    long count = 0;
    long counted = Periods.DAYS.indexOf(span.start()) - 1;
    for (ConstantInterval rest : rests) {
      if (vouches(rest)) {
        long to = Periods.DAYS.indexOf(Math.min(rest.end(), span.end()) - 1);
        count += to - Math.max(counted, Periods.DAYS.indexOf(rest.start()) - 1);
        counted = to;
      }
    }
    return count;
  }
}
