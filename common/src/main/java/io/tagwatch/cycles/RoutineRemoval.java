package io.tagwatch.cycles;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.changes.ChangeSettings;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Holds the changes that a signal's blocks gave against its history, one term after another. */
public final class RoutineRemoval {
  private final SignalSpec spec;
  private final ChangeSettings settings;
  private final double sensitivity;
  private List<ChangePoint> given;

  /** Takes the {@link #state} that an earlier term has handed on; empty for none. */
  public RoutineRemoval(
      SignalSpec spec, ChangeSettings settings, double sensitivity, List<ChangePoint> state) {
    this.spec = spec;
    this.settings = settings;
    this.sensitivity = sensitivity;
    given = state;
  }

  /** The changes that the last term has found in its cycle, which the next must not give again. */
  public List<ChangePoint> state() {
    return given;
  }

  /**
   * The changes in and around a term, in time order: without a measurement's scheduled moves, with
   * those that its cycle hid, and scored by how rare they are. Set points and states keep a row for
   * each move.
   *
   * @param found those in the term's close view, in time order
   * @param evidence the pieces that it sees in time order, of which there is one at least
   */
  public List<ChangePoint> of(
      Term term, List<ChangePoint> found, List<PeriodEvidence> evidence, BinnedHistory bins) {
    Span span = term.surroundings();
    List<ChangePoint> own = found.stream().filter(change -> span.contains(change.time())).toList();
    if (!settings.makesRows(SeasonalDetector.METHOD)) {
      return own;
    }
    Rarity rarity = new Rarity(found, evidence, bins);
    boolean measured =
        evidence.stream()
            .anyMatch(piece -> piece.movement().turns() > 0 || piece.sums().noise() > 0);
    if (!measured || bins.daysIn(span).length == 0) {
      given = List.of();
      return own.stream().map(rarity::scored).toList();
    }
    List<DailyFigures.Day> days =
        DailyFigures.of(bins, new Span(span.start() - SeasonalDetector.CONTEXT, term.view().end()));
    ScheduledMoves scheduled = new ScheduledMoves(bins, days);
    EverydayNoise everyday = new EverydayNoise(evidence);
    List<ChangePoint> kept =
        found.stream()
            .filter(
                change ->
                    change.end() + SeasonalDetector.SAME_EVENT >= span.start()
                        && change.time() - SeasonalDetector.SAME_EVENT < span.end())
            .filter(change -> !scheduled.includes(change) && !everyday.includes(change))
            .toList();
    SortedMap<Long, ChangePoint> byTime = new TreeMap<>();
    hidden(term, days, kept).forEach(change -> byTime.put(change.time(), change));
    kept.stream()
        .filter(change -> span.contains(change.time()))
        .forEach(change -> byTime.put(change.time(), rarity.scored(change)));
    return List.copyOf(byTime.values());
  }

  /**
   * Two views may place a change on different sides of the edge between their terms. It is given
   * once.
   */
  private List<ChangePoint> hidden(
      Term term, List<DailyFigures.Day> days, List<ChangePoint> known) {
    Span span = new Span(term.surroundings().start(), term.span().end());
    List<ChangePoint> before = given;
    given =
        SeasonalDetector.of(days, span, known, sensitivity, spec.minChange()).stream()
            .filter(
                change ->
                    before.stream().noneMatch(other -> SeasonalDetector.areOne(change, other)))
            .map(
                change ->
                    change.time() < term.span().start()
                        ? change.startingAt(term.span().start())
                        : change)
            .map(change -> term.isClosed() ? change.settled() : change)
            .toList();
    return given;
  }
}
