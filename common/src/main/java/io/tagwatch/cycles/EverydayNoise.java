package io.tagwatch.cycles;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.evidence.NoiseLevel;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Recognises a change between two levels of noise that the signal has within one day, time and
 * again, as under passing cloud or between shifts.
 */
final class EverydayNoise {

  /** Days looked at: the two weeks before, or a young signal's first two. */
  private static final long WINDOW = 14 * Span.DAY;

  /** Twice may be one noisy spell's start and end. */
  private static final int MIN_DAYS = 3;

  /** A like day has this share of the change, on a log scale: slots of noise blur its extremes. */
  private static final double ALIKE = 0.75;

  private final NavigableMap<Long, DoubleSummaryStatistics> byDay = new TreeMap<>();

  EverydayNoise(List<PeriodEvidence> evidence) {
    for (PeriodEvidence piece : evidence) {
      for (NoiseLevel level : piece.levels()) {
        long day = Periods.DAYS.containing(level.span().start()).start();
        byDay.computeIfAbsent(day, key -> new DoubleSummaryStatistics()).accept(level.sigma());
      }
    }
  }

  boolean includes(ChangePoint change) {
    if (change.kind() != ChangePoint.Kind.NOISE || byDay.isEmpty()) {
      return false;
    }
    double quiet = Math.min(change.before(), change.after());
    double loud = Math.max(change.before(), change.after());
    double slack = Math.pow(loud / quiet, 1 - ALIKE);
    long own = Periods.DAYS.containing(change.time()).start();
    long until = Math.max(own, byDay.firstKey() + WINDOW);
    return byDay.subMap(until - WINDOW, until).entrySet().stream()
            .filter(day -> day.getKey() != own)
            .filter(
                day ->
                    day.getValue().getMin() <= slack * quiet
                        && day.getValue().getMax() >= loud / slack)
            .count()
        >= MIN_DAYS;
  }
}
