package io.tagwatch.plan;

import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * What a run does for one signal.
 *
 * @param known false for a signal that has left the archive, and whose rows only need removing
 * @param reborn whether its first sample is new, and with it the opinions of the time before
 * @param extent from its first sample to just past its last; of length zero if it has none
 * @param replaced where the findings of this run take the place of the stored ones
 * @param pending where the results will still lag behind the archive after this run
 * @param oldTailStart from when on the stored state has its samples
 * @param tailStart from when on the new state is to have them
 * @param cuts for some of the run's dropped files, the time before which their samples still count
 */
public record SignalPlan(
    String name,
    boolean known,
    boolean reborn,
    SignalSpec spec,
    Maintenance maintenance,
    List<Partner> partners,
    Span extent,
    List<Unit> units,
    Spans replaced,
    Spans pending,
    long oldTailStart,
    long tailStart,
    Map<Integer, Long> cuts)
    implements Serializable {

  public Unit unit(long key) {
    Unit sought = new Unit(key, Span.ALL, Span.ALL, List.of());
    return units.get(Collections.binarySearch(units, sought, Comparator.comparingLong(Unit::key)));
  }

  /** The units whose load overlaps {@code span}. */
  public List<Unit> unitsLoading(Span span) {
    int low = 0;
    int high = units.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (units.get(middle).load().end() > span.start()) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    int end = low;
    while (end < units.size() && units.get(end).load().start() < span.end()) {
      end++;
    }
    return units.subList(low, end);
  }
}
