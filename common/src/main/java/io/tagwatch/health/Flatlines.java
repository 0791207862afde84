package io.tagwatch.health;

import io.tagwatch.health.DataFault.Kind;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells flatlines from the rests that are a signal's habit. A rest is a flatline if
 *
 * <ol>
 *   <li>the signal otherwise moves as a measurement does, unlike a set point or a counter;
 *   <li>it is far longer than the longest rest of nearly any other day; and
 *   <li>it is not at a value where the signal often parks, as the flow of a stopped pump does.
 * </ol>
 *
 * <p>Rests are cleared from the shortest up, and only cleared ones widen the habit. So a coarse
 * sensor's long rests vouch for each other, but no flatline makes the next one normal.
 */
final class Flatlines {
  private static final int LEAST_TURNS = 10;
  private static final double HABIT_QUANTILE = 0.9;
  private static final int FAR_LONGER = 4;

  /** Fewer live days than this cannot have shown how long the signal may rest. */
  private static final double TELLING_DAYS = 7;

  private static final int LEAST_OTHER_PARKINGS = 2;

  /** A stop over a weekend may be this many times as long as one overnight. */
  private static final int PARKING_SPREAD = 6;

  /** A young signal's habit is filled up to so many days with days that came later. */
  private static final int LEAST_DAYS = 28;

  /** Clearing a rest can clear a shorter one on a later day, which an earlier pass had kept. */
  private static final int PASSES = 3;

  private final Periods days;
  private final int daysRemembered;
  private final long[] liveDays;
  private final long[] turnsBefore;
  private final long[] longestRest;
  private final Map<Double, List<Standstill>> byValue = new HashMap<>();

  /** All the rests between one move and the next: more than one where gaps or pieces split it. */
  private static final class Standstill {
    final double value;
    final List<Span> spans = new ArrayList<>();
    long samples;
    long length;

    Standstill(double value) {
      this.value = value;
    }

    void extend(Rest rest, long bridged) {
      int last = spans.size() - 1;
      if (last >= 0 && rest.span().start() - spans.get(last).end() <= bridged) {
        spans.set(last, new Span(spans.get(last).start(), rest.span().end()));
      } else {
        spans.add(rest.span());
      }
      samples += rest.samples();
      length += rest.span().length();
    }

    long start() {
      return spans.get(0).start();
    }
  }

  private Flatlines(List<PeriodEvidence> history, HealthSettings settings) {
    days = new Periods(Math.max(Span.DAY, settings.periods().length()));
    daysRemembered = (int) Math.max(LEAST_DAYS, settings.memoryMicros() / days.length());
    List<PeriodEvidence> live =
        history.stream().filter(piece -> piece.movement().turns() > 0).toList();
    liveDays = live.stream().mapToLong(p -> days.indexOf(p.span().start())).distinct().toArray();
    turnsBefore = new long[liveDays.length + 1];
    longestRest = new long[liveDays.length];
    for (PeriodEvidence piece : live) {
      int day = liveDayAt(piece.span().start());
      turnsBefore[day + 1] += piece.movement().turns();
      longestRest[day] = Math.max(longestRest[day], piece.movement().longestOther());
    }
    accumulate(turnsBefore);
  }

  private static void accumulate(long[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** The flatlines of a history, in time order. */
  static List<FaultRun> in(List<PeriodEvidence> history, HealthSettings settings) {
    Flatlines habits = new Flatlines(history, settings);
    List<Standstill> suspects = habits.liveDays.length == 0 ? List.of() : standstills(history);
    for (Standstill still : suspects) {
      habits.byValue.computeIfAbsent(still.value, value -> new ArrayList<>()).add(still);
    }
    habits.admitHolds(suspects);
    suspects = suspects.stream().sorted(Comparator.comparingLong(still -> still.length)).toList();
    for (int pass = 0; pass < PASSES; pass++) {
      suspects = habits.uncleared(suspects);
    }
    List<FaultRun> flatlines = new ArrayList<>();
    for (Standstill still : suspects) {
      for (Span span : still.spans) {
        flatlines.add(
            new FaultRun(Kind.FLATLINE, span, span.length(), 0, still.value, still.value));
      }
    }
    flatlines.sort(Comparator.comparingLong(flatline -> flatline.span().start()));
    return flatlines;
  }

  private static List<Standstill> standstills(List<PeriodEvidence> history) {
    List<Standstill> all = new ArrayList<>();
    for (PeriodEvidence piece : history) {
      for (Rest rest : piece.movement().rests()) {
        if (!rest.continued() || all.isEmpty() || all.get(all.size() - 1).value != rest.value()) {
          all.add(new Standstill(rest.value()));
        }
        all.get(all.size() - 1).extend(rest, piece.timing().cadence() * 5 / 2);
      }
    }
    return all;
  }

  /**
   * An analyser that holds each reading for an hour never moves between its rests, so no short ones
   * could clear them. Where rests account for all the turns, each day's shortest is taken as
   * normal.
   */
  private void admitHolds(List<Standstill> all) {
    long[] shortest = new long[liveDays.length];
    long[] restsBefore = new long[liveDays.length + 1];
    for (Standstill still : all) {
      int day = liveDayAt(still.start());
      if (startsOn(day, still)) {
        shortest[day] = shortest[day] == 0 ? still.length : Math.min(shortest[day], still.length);
        restsBefore[day + 1]++;
      }
    }
    accumulate(restsBefore);
    for (int day = 0; day < liveDays.length; day++) {
      int to = habitEnd(day);
      int from = Math.max(0, to - daysRemembered);
      if (restsBefore[to] - restsBefore[from] >= turnsBefore[to] - turnsBefore[from]) {
        longestRest[day] = Math.max(longestRest[day], shortest[day]);
      }
    }
  }

  private int habitEnd(int day) {
    return Math.min(liveDays.length, Math.max(day + 1, LEAST_DAYS));
  }

  private boolean startsOn(int day, Standstill still) {
    return day < liveDays.length && liveDays[day] == days.indexOf(still.start());
  }

  private List<Standstill> uncleared(List<Standstill> suspects) {
    List<Standstill> left = new ArrayList<>();
    for (Standstill still : suspects) {
      int day = liveDayAt(still.start());
      int to = habitEnd(day);
      int from = Math.max(0, to - daysRemembered);
      if (still.samples < Rest.LEAST_SAMPLES || still.length <= longestNormal(from, to)) {
        if (startsOn(day, still)) {
          longestRest[day] = Math.max(longestRest[day], still.length);
        }
      } else if (turnsBefore[to] - turnsBefore[from] >= LEAST_TURNS && !parked(still, from, to)) {
        left.add(still);
      }
    }
    return left;
  }

  private double longestNormal(int from, int to) {
    double[] lengths = Arrays.stream(longestRest, from, to).asDoubleStream().toArray();
    int rank = (int) Math.ceil(HABIT_QUANTILE * lengths.length) - 1;
    double caution = Math.sqrt(Math.max(1, TELLING_DAYS / lengths.length));
    return FAR_LONGER * caution * Robust.select(lengths, lengths.length, rank);
  }

  private boolean parked(Standstill still, int from, int to) {
    Span window = new Span(days.at(liveDays[from]).start(), days.at(liveDays[to - 1]).end());
    return byValue.getOrDefault(still.value, List.of()).stream()
            .filter(other -> other.start() != still.start() && window.contains(other.start()))
            .filter(other -> other.samples >= Rest.LEAST_SAMPLES)
            .filter(other -> PARKING_SPREAD * other.length >= still.length)
            .limit(LEAST_OTHER_PARKINGS)
            .count()
        == LEAST_OTHER_PARKINGS;
  }

  /** The index of the first live day that does not end before {@code time}. */
  private int liveDayAt(long time) {
    int found = Arrays.binarySearch(liveDays, days.indexOf(time));
    return found >= 0 ? found : -found - 1;
  }
}
