package io.tagwatch.health;

import io.tagwatch.health.DataFault.Kind;
import io.tagwatch.health.LiveDays.Window;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells flatlines from the rests that are a signal's habit. A rest is a flatline if
 *
 * <ol>
 *   <li>the signal otherwise moves as a measurement does, unlike a set point or a counter;
 *   <li>it is far longer than the longest rest of nearly any other day; and
 *   <li>it is no stop, nor at a value where the signal often parks, as the flow of a pump does.
 * </ol>
 *
 * <p>Rests are cleared from the shortest up, and only cleared ones widen the habit. So a coarse
 * sensor's long rests vouch for each other, but no flatline makes the next one normal.
 */
final class Flatlines {
  private static final int LEAST_TURNS = 10;
  private static final double HABIT_QUANTILE = 0.9;
  private static final int FAR_LONGER = 4;

  private static final int LEAST_OTHER_PARKINGS = 2;

  /** A stop over a weekend may be this many times as long as one overnight. */
  private static final int PARKING_SPREAD = 6;

  /** Clearing a rest can clear a shorter one on a later day, which an earlier pass had kept. */
  private static final int PASSES = 3;

  private final LiveDays days;
  private final long[] longestRest;
  private final Map<Double, List<Standstill>> byValue = new HashMap<>();
  private final List<FaultRun> runs = new ArrayList<>();
  private final List<Rest> rare;

  Flatlines(List<PeriodEvidence> history, SignalSpec spec, HealthSettings settings) {
    days = new LiveDays(history, settings);
    longestRest = days.longestOrdinaryRests();
    List<Standstill> all = days.count() == 0 ? List.of() : Standstill.in(history);
    for (Standstill still : all) {
      byValue.computeIfAbsent(still.value, value -> new ArrayList<>()).add(still);
    }
    admitHolds(all);
    List<Standstill> suspects =
        all.stream().sorted(Comparator.comparingLong(still -> still.length)).toList();
    for (int pass = 0; pass < PASSES; pass++) {
      suspects = uncleared(suspects);
    }
    Set<Standstill> frozen = new HashSet<>(suspects);
    List<Standstill> others = new ArrayList<>();
    for (Standstill still : all) {
      if (still.isStop(spec.bounds().softLow())) {
        continue;
      }
      if (frozen.contains(still)) {
        for (Span span : still.spans) {
          runs.add(new FaultRun(Kind.FLATLINE, span, span.length(), 0, still.value, still.value));
        }
      } else {
        others.add(still);
      }
    }
    rare = RareRests.among(others, days);
  }

  /** The flatlines, in time order. */
  List<FaultRun> runs() {
    return runs;
  }

  /** The rests that are no flatlines but cast a doubt, in time order. */
  List<Rest> rareRests() {
    return rare;
  }

  /**
   * An analyser that holds each reading for an hour never moves between its rests, so no short ones
   * could clear them. Where rests account for all the turns, each day's shortest is taken as
   * normal.
   */
  private void admitHolds(List<Standstill> all) {
    long[] shortest = new long[days.count()];
    long[] restsBefore = new long[days.count() + 1];
    for (Standstill still : all) {
      int day = days.at(still.start());
      if (days.contains(day, still.start())) {
        shortest[day] = shortest[day] == 0 ? still.length : Math.min(shortest[day], still.length);
        restsBefore[day + 1]++;
      }
    }
    LiveDays.accumulate(restsBefore);
    for (int day = 0; day < days.count(); day++) {
      Window habit = days.habitOf(day);
      if (restsBefore[habit.to()] - restsBefore[habit.from()] >= days.turnsIn(habit)) {
        longestRest[day] = Math.max(longestRest[day], shortest[day]);
      }
    }
  }

  private List<Standstill> uncleared(List<Standstill> suspects) {
    List<Standstill> left = new ArrayList<>();
    for (Standstill still : suspects) {
      int day = days.at(still.start());
      Window habit = days.habitOf(day);
      if (still.samples < Rest.LEAST_SAMPLES || still.length <= longestNormal(habit)) {
        if (days.contains(day, still.start())) {
          longestRest[day] = Math.max(longestRest[day], still.length);
        }
      } else if (days.turnsIn(habit) >= LEAST_TURNS && !parked(still, days.spanOf(habit))) {
        left.add(still);
      }
    }
    return left;
  }

  private double longestNormal(Window habit) {
    double[] lengths =
        Arrays.stream(longestRest, habit.from(), habit.to()).asDoubleStream().toArray();
    int rank = (int) Math.ceil(HABIT_QUANTILE * lengths.length) - 1;
    return FAR_LONGER * habit.caution() * Robust.select(lengths, lengths.length, rank);
  }

  private boolean parked(Standstill still, Span window) {
    return byValue.getOrDefault(still.value, List.of()).stream()
            .filter(other -> other.start() != still.start() && window.contains(other.start()))
            .filter(other -> other.samples >= Rest.LEAST_SAMPLES)
            .filter(other -> PARKING_SPREAD * other.length >= still.length)
            .limit(LEAST_OTHER_PARKINGS)
            .count()
        == LEAST_OTHER_PARKINGS;
  }
}
