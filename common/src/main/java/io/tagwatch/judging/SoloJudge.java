package io.tagwatch.judging;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.cycles.RoutineRemoval;
import io.tagwatch.health.DataFault;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.evidence.Prologue;
import io.tagwatch.health.faults.Rest;
import io.tagwatch.health.scoring.Symptoms;
import io.tagwatch.peers.bins.BinnedDays;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.bins.SensorHistory;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import io.tagwatch.stats.Search;
import java.util.ArrayList;
import java.util.List;

/** The first step: judges a signal by its own history, and makes it ready for its peers. */
public final class SoloJudge {
  private final Trial trial;
  private final List<PeriodEvidence> evidence;
  private final SensorHistory sensor;

  /** Takes the signal's pieces in time order, from the first term's view on or earlier. */
  public SoloJudge(Trial trial, List<PeriodEvidence> evidence, List<PieceBins> bins) {
    this.trial = trial;
    this.evidence = evidence;
    long inFullFrom =
        trial.terms().isEmpty() ? Span.ALL.end() : trial.terms().get(0).closeView().start();
    sensor =
        new SensorHistory(
            trial.name(),
            trial.spec().unit(),
            trial.maintenance().calibrations(),
            evidence,
            new BinnedDays(bins, trial.maintenance().outOfService(), inFullFrom));
  }

  /** The signal as its peers will see it, once it has been {@linkplain #judge judged}. */
  public SensorHistory sensor() {
    return sensor;
  }

  /**
   * The findings of each term from the first that sees a sample.
   *
   * @param found the changes that the signal's blocks gave, and the verdicts on samples of its
   *     partners
   * @param inherited the events that keep their origins
   */
  public List<SoloFindings> judge(SignalEvents found, SignalEvents inherited) {
    AnalysisSettings settings = trial.settings();
    RoutineRemoval routine =
        new RoutineRemoval(
            trial.spec(),
            settings.changes(),
            settings.sensitivity(),
            trial.start().solo().seasonal());
    Periods days = settings.health().days();
    Prologue prologue = trial.start().solo().prologue();
    List<SoloFindings> findings = new ArrayList<>();
    long seenFrom = trial.terms().isEmpty() ? 0 : trial.terms().get(0).view().start();
    for (Term term : trial.terms()) {
      long from = term.view().start();
      prologue =
          from == seenFrom
              ? prologue
              : prologue.plus(pieces(seenFrom, from), pieces(from, term.span().start()), days);
      seenFrom = from;
      List<PeriodEvidence> view = new ArrayList<>(prologue.pieces());
      view.addAll(pieces(from, term.view().end()));
      if (!view.isEmpty()) {
        Checkpoint.Solo before =
            term.checkpoint() ? new Checkpoint.Solo(prologue, routine.state()) : null;
        Span around = term.surroundings();
        findings.add(
            new SoloFindings(
                PeriodEvidence.lifeOf(view),
                symptoms(term, view),
                view.stream().filter(piece -> piece.span().overlaps(around)).toList(),
                withoutRoutine(term, view, found, routine),
                inherited.where(around::contains),
                before));
      }
    }
    return findings;
  }

  private Symptoms symptoms(Term term, List<PeriodEvidence> view) {
    HealthSettings settings = trial.settings().health();
    Symptoms symptoms =
        trial.attempt(
            () -> Symptoms.of(view, term.archive(), trial.spec(), settings),
            () -> Symptoms.none(view, term.archive(), trial.spec(), settings));
    sensor.note(
        term,
        new SensorHistory.Failures(
            symptoms.restsOf(
                Rest.Cause.FROZEN, Rest.Cause.STOPPED_OR_FROZEN, Rest.Cause.MISSED_RUN),
            symptoms.restsOf(Rest.Cause.FROZEN),
            symptoms.faults().spansOf(DataFault.Kind.DROPOUT)));
    return symptoms.in(term);
  }

  private SignalEvents withoutRoutine(
      Term term, List<PeriodEvidence> view, SignalEvents found, RoutineRemoval routine) {
    SignalEvents seen = found.where(term.closeView()::contains);
    SignalEvents around = seen.where(term.surroundings()::contains);
    return trial.attempt(
        () -> around.withChanges(routine.of(term, seen.points(), view, sensor.seenIn(term).bins())),
        () -> around);
  }

  /** Those that start in a span. */
  private List<PeriodEvidence> pieces(long from, long to) {
    return evidence.subList(indexAt(from), indexAt(to));
  }

  private int indexAt(long time) {
    return Search.first(evidence.size(), i -> evidence.get(i).span().start() >= time);
  }
}
