package io.tagwatch.report;

import io.tagwatch.health.HealthState;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a signal or an asset stands today, against its past in the window.
 *
 * @param now the worst verdict of today
 * @param before the state in the period before today, if there is one
 * @param since the first period of the run, up to today, in which it was not healthy
 * @param lastTrouble the last suspect or faulty verdict before today
 * @param letters the first letter of the state in each period of the calendar
 */
record Condition(
    Verdict now,
    @Nullable HealthState before,
    Span since,
    @Nullable Verdict lastTrouble,
    String letters)
    implements Serializable {

  /** The few samples of a period that has just begun must not outweigh a healthy day. */
  private static final List<HealthState> WEIGHT =
      List.of(HealthState.UNKNOWN, HealthState.HEALTHY, HealthState.SUSPECT, HealthState.FAULTY);

  /** Takes the verdicts in time order. */
  static Condition of(List<Verdict> verdicts, Window window) {
    Span today = window.today();
    Verdict now =
        verdicts.stream()
            .filter(verdict -> verdict.period().overlaps(today))
            .max(
                Comparator.comparingInt((Verdict verdict) -> WEIGHT.indexOf(verdict.state()))
                    .thenComparingLong(verdict -> verdict.period().start()))
            .orElse(new Verdict(today, HealthState.UNKNOWN, "no data", 0, 0, 1));
    List<Verdict> past = verdicts.stream().filter(v -> v.period().end() <= today.start()).toList();
    Span since = now.period();
    for (int i = past.size() - 1; i >= 0 && past.get(i).state() != HealthState.HEALTHY; i--) {
      since = past.get(i).period();
    }
    return new Condition(
        now,
        past.isEmpty() ? null : past.get(past.size() - 1).state(),
        since,
        past.stream().filter(Verdict::isTrouble).reduce((first, last) -> last).orElse(null),
        letters(verdicts, window.calendar()));
  }

  private static String letters(List<Verdict> verdicts, List<Span> calendar) {
    Map<Span, String> letters = new HashMap<>();
    verdicts.forEach(v -> letters.put(v.period(), v.state().name().substring(0, 1)));
    return calendar.stream().map(p -> letters.getOrDefault(p, ".")).collect(Collectors.joining());
  }

  /** With nothing to compare with, trouble is news, but a lack of evidence is not. */
  boolean isWorse() {
    return before == null ? now.isTrouble() : now.state().compareTo(before) > 0;
  }
}
