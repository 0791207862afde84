package io.tagwatch.cycles;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.cycles.DailyFigures.Day;
import io.tagwatch.multiscale.MultiscaleDetector;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.prepare.Prepared;
import io.tagwatch.prepare.SignalKind;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the changes that a daily or weekly cycle hides: of its swing, and of its mean. It reads a
 * signal's bins, so it does the same at any sample rate.
 */
final class SeasonalDetector {

  /** The name of this method in the tables. */
  static final String METHOD = "seasonal";

  static final List<String> OWN = List.of(METHOD);

  /** A change is placed to a day, so another within this of it is the same event. */
  static final long SAME_EVENT = 3 * Span.DAY / 2;

  /**
   * If it has this share of the size, either way, as an excursion moves a mean too. Less lets a
   * passing cloud stand for a lost string.
   */
  private static final double SAME_SIZE = 0.5;

  /** The past that a change of the mean is scanned with: a season. */
  static final long CONTEXT = 91 * Span.DAY;

  private static final long WEEK = 7 * Span.DAY;

  private SeasonalDetector() {}

  /**
   * The changes in a span that are not known yet.
   *
   * @param sensitivity as for the multiscale method, which scans the daily means
   */
  static List<ChangePoint> of(
      List<Day> days, Span span, List<ChangePoint> known, double sensitivity, double minChange) {
    List<ChangePoint> swings = SwingChanges.in(days, span);
    Stream<ChangePoint> means =
        ofMeans(days, sensitivity).stream()
            .filter(change -> swings.stream().noneMatch(other -> overlaps(change, other)));
    return Stream.concat(swings.stream(), means)
        .filter(change -> span.contains(change.time()))
        .filter(
            change ->
                change.after() != change.before()
                    && Math.abs(change.after() - change.before()) >= minChange)
        .filter(
            change ->
                known.stream()
                    .noneMatch(
                        other ->
                            overlaps(change, other) && Math.abs(share(change, other)) >= SAME_SIZE))
        .toList();
  }

  private static List<ChangePoint> ofMeans(List<Day> days, double sensitivity) {
    if (DailyFigures.areTotals(days) || !DailyFigures.isCycle(days)) {
      return List.of();
    }
    Samples means =
        Samples.of(
            days.stream().mapToLong(Day::start).toArray(),
            days.stream().mapToDouble(Day::mean).toArray());
    Prepared prepared = Preparation.of(means, SignalSpec.UNLISTED);
    // Exact means, as of a command on a schedule, would get a row for each weekend.
    if (!prepared.stretches().stream()
        .allMatch(one -> one.kind() == SignalKind.ANALOGUE || one.samples() == 1)) {
      return List.of();
    }
    List<ChangePoint> changes = new ArrayList<>();
    for (ChangePoint change : joined(MultiscaleDetector.of(prepared, sensitivity, 0))) {
      int at = means.indexAt(change.time());
      List<Day> before = days.subList(Math.max(0, at - SwingChanges.WINDOW), at);
      if (change.kind() != ChangePoint.Kind.NOISE
          && DailyFigures.isCycle(before)
          && outlastsAWeek(change, means)) {
        changes.add(change.seenBy(OWN));
      }
    }
    return changes;
  }

  /** Whether two terms' views may have given one event as these two changes. */
  static boolean areOne(ChangePoint change, ChangePoint other) {
    return overlaps(change, other) && share(change, other) > 0;
  }

  /** The medians of whole weeks must show it, or it is a weekend. */
  private static boolean outlastsAWeek(ChangePoint change, Samples means) {
    double before =
        Robust.median(means.within(new Span(change.time() - WEEK, change.time())).values());
    double after =
        Robust.median(means.within(new Span(change.end(), change.end() + WEEK)).values());
    return (after - before) / (change.after() - change.before()) >= SAME_SIZE;
  }

  /**
   * A change in the course of a day moves that day's mean in part, and the next day's by the rest.
   */
  private static List<ChangePoint> joined(List<ChangePoint> changes) {
    List<ChangePoint> joined = new ArrayList<>();
    for (ChangePoint next : changes) {
      ChangePoint last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null || !overlaps(last, next) || !(share(last, next) > 0)) {
        joined.add(next);
      } else {
        joined.set(
            joined.size() - 1,
            new ChangePoint(
                last.time(),
                next.end(),
                next.end() - last.time() > Span.DAY ? ChangePoint.Kind.RAMP : ChangePoint.Kind.STEP,
                last.before(),
                next.after(),
                last.score() + next.score(),
                OWN,
                next.provisional()));
      }
    }
    return joined;
  }

  private static boolean overlaps(ChangePoint change, ChangePoint other) {
    return other.time() - SAME_EVENT <= change.end() && change.time() <= other.end() + SAME_EVENT;
  }

  /** The other's size over the change's, with its sign; NaN if either is a change of noise. */
  private static double share(ChangePoint change, ChangePoint other) {
    return change.kind() == ChangePoint.Kind.NOISE || other.kind() == ChangePoint.Kind.NOISE
        ? Double.NaN
        : (other.after() - other.before()) / (change.after() - change.before());
  }
}
