package io.tagwatch.judging;

import io.tagwatch.health.PeriodHealth;
import io.tagwatch.health.Timeline;
import io.tagwatch.health.evidence.FaultRun;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.scoring.Baselines;
import io.tagwatch.health.scoring.Circumstances;
import io.tagwatch.health.scoring.HealthEvaluator;
import io.tagwatch.health.scoring.SignalRecord;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.incidents.Membership;
import io.tagwatch.incidents.Memberships;
import io.tagwatch.peers.PeerAnalysis;
import io.tagwatch.peers.PeerSpan;
import io.tagwatch.peers.drift.Attribution;
import io.tagwatch.peers.drift.DriftFindings;
import io.tagwatch.peers.drift.DriftLog;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.peers.moves.PairEvent;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The last step: judges a signal's health from its own history, its peers and the incidents. */
public final class HealthJudge {
  private final Trial trial;
  private final List<Membership> memberships;
  private final Baselines baselines;
  private final DriftLog drifts;
  private final FaultLog faults;
  private final List<SignalRecord> records = new ArrayList<>();
  private final List<Judgement.Change> changes = new ArrayList<>();
  private final List<PairEvent> pairEvents = new ArrayList<>();
  private final List<PeerDay> days = new ArrayList<>();
  private final List<PeerSpan> formerPeers = new ArrayList<>();
  private final SortedMap<Long, Checkpoint> checkpoints = new TreeMap<>();
  private List<PeerSpan> peers;
  private List<PeerDay> lastDay;

  private HealthJudge(Trial trial, Attribution attribution, List<Membership> memberships) {
    this.trial = trial;
    this.memberships =
        memberships.stream()
            .sorted(
                Comparator.comparingLong((Membership one) -> one.onset().time())
                    .thenComparingLong(one -> one.span().start()))
            .toList();
    Checkpoint.Health start = trial.start().health();
    baselines = new Baselines(start.baselines(), trial.settings().health());
    drifts = new DriftLog(trial.name(), attribution, start.drifts());
    faults = new FaultLog(start.faults());
    peers = start.peers();
    lastDay = start.lastDay();
  }

  /**
   * Judges all the trial's terms.
   *
   * @param memberships the signal's parts in incidents, in any order
   * @param hasSamples whether it has any in the archive, also after the terms
   * @param earlier runs of periods before its first sample and before the terms, to give opinions
   *     on too
   */
  public static Judgement judge(
      Trial trial,
      List<TermFindings> findings,
      Attribution attribution,
      List<Membership> memberships,
      boolean hasSamples,
      List<Span> earlier) {
    HealthJudge judge = new HealthJudge(trial, attribution, memberships);
    List<Span> unborn = new ArrayList<>(earlier);
    trial
        .terms()
        .subList(0, trial.terms().size() - findings.size())
        .forEach(term -> unborn.addAll(term.periods()));
    List<PeriodHealth> vacuous =
        trial.settings().health().periods().in(unborn).stream()
            .map(period -> PeriodHealth.unborn(period, hasSamples))
            .toList();
    judge.records.add(new SignalRecord(List.of(), List.of(), List.of(), vacuous));
    List<Term> terms = trial.lastTerms(findings.size());
    for (int i = 0; i < terms.size(); i++) {
      judge.advanceTo(terms.get(i), findings.get(i));
      judge.add(terms.get(i), findings.get(i));
    }
    return judge.judgement(hasSamples ? judge.faults.faults() : judge.silence());
  }

  /** A signal with no sample at all has one gap, as long as the archive. */
  private List<Judgement.Fault> silence() {
    return trial.lastTerms(Math.min(1, trial.terms().size())).stream()
        .map(Term::archive)
        .filter(archive -> !Spans.of(archive).minus(trial.maintenance().outOfService()).isEmpty())
        .map(archive -> new Judgement.Fault(FaultRun.gap(archive).toFault(), null))
        .toList();
  }

  private void advanceTo(Term term, TermFindings found) {
    endPeers(peer -> peer.span().end() < term.span().start());
    lastDay = lastDay.stream().filter(day -> day.span().overlaps(term.span())).toList();
    DriftLog.State openDrifts = drifts.advanceTo(term);
    List<FaultLog.Entry> openFaults = faults.advanceTo(term);
    Checkpoint.Solo solo = found.solo().before();
    PeerAnalysis.State amongPeers = found.before();
    if (solo != null && amongPeers != null) {
      List<Membership> outages = memberships.stream().filter(one -> one.goesOnIn(term)).toList();
      checkpoints.put(
          term.span().start(),
          new Checkpoint(
              solo,
              amongPeers,
              new Checkpoint.Health(
                  baselines.stored(), openDrifts, lastDay, openFaults, peers, outages)));
    }
  }

  private void add(Term term, TermFindings found) {
    Memberships incidents = new Memberships(memberships, term);
    SignalEvents events = found.events().where(term.span()::contains);
    for (SignalEvents.Change change : events.changes()) {
      String incident =
          change.origin() == Origin.OWN ? null : incidents.ofChange(change.point().time());
      changes.add(new Judgement.Change(change.point(), change.origin(), incident));
    }
    pairEvents.addAll(events.pairEvents());

    peers = PeerSpan.joined(Stream.concat(peers.stream(), found.peers().peers().stream()).toList());
    endPeers(peer -> peer.span().end() < term.span().end());
    List<PeerDay> standing = drifts.add(term, found.peers().drifts());
    days.addAll(standing);
    lastDay = Stream.concat(lastDay.stream(), standing.stream()).toList();

    Circumstances circumstances =
        new Circumstances(
            lastDay,
            found.peers().acquittal(),
            found.peers().dissent(),
            incidents.outages(),
            trial.maintenance());
    SignalRecord record =
        trial.attempt(
            () ->
                HealthEvaluator.judge(
                    term,
                    withOwnChanges(found.solo().pieces(), events),
                    trial.spec(),
                    trial.settings().health(),
                    found.solo().symptoms(),
                    circumstances,
                    baselines),
            () -> new SignalRecord(List.of(), List.of(), List.of(), List.of()));
    records.add(record);
    faults.add(term, record.faults(), incidents);
  }

  private void endPeers(Predicate<PeerSpan> over) {
    peers.stream().filter(over).forEach(formerPeers::add);
    peers = peers.stream().filter(over.negate()).toList();
  }

  /** A change while the sensor was worked on, or as it came back, is no mark against it. */
  private List<PeriodEvidence> withOwnChanges(List<PeriodEvidence> evidence, SignalEvents events) {
    Spans away = trial.maintenance().outOfService();
    Timeline<Span> own =
        new Timeline<>(
            events.changes().stream()
                .filter(change -> change.origin() == Origin.OWN)
                .map(change -> change.point().time())
                .filter(time -> !away.overlaps(new Span(time - Span.HOUR, time + Span.HOUR)))
                .map(time -> new Span(time, time + 1))
                .toList(),
            Function.identity());
    return evidence.stream()
        .map(piece -> piece.withOwnChanges(own.in(piece.span()).size()))
        .toList();
  }

  private Judgement judgement(List<Judgement.Fault> found) {
    return new Judgement(
        all(SignalRecord::health),
        all(SignalRecord::statistics),
        all(SignalRecord::impulses),
        found,
        changes,
        pairEvents,
        Stream.concat(formerPeers.stream(), peers.stream())
            .sorted(
                Comparator.comparingLong((PeerSpan peer) -> peer.span().start())
                    .thenComparing(PeerSpan::peer))
            .toList(),
        new DriftFindings(days, drifts.drifts()),
        checkpoints);
  }

  private <T> List<T> all(Function<SignalRecord, List<T>> part) {
    return records.stream().flatMap(record -> part.apply(record).stream()).toList();
  }
}
