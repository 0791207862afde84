package io.tagwatch.judging;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.analysis.BlockAnalysis;
import io.tagwatch.analysis.BlockFindings;
import io.tagwatch.analysis.PairTesting;
import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.scoring.SignalRecord;
import io.tagwatch.incidents.Incident;
import io.tagwatch.incidents.Membership;
import io.tagwatch.incidents.TermIncidents;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.bins.SensorHistory;
import io.tagwatch.peers.drift.Attribution;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.peers.search.Candidate;
import io.tagwatch.peers.search.CandidateSearch;
import io.tagwatch.peers.search.PeerDirectory;
import io.tagwatch.peers.search.Sketch;
import io.tagwatch.series.Calendar;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Judges a few signals in memory, by the steps that the job takes. They have no assets. */
public final class PlantJudgement {
  private final SortedMap<String, Trial> trials = new TreeMap<>();
  private final Map<String, List<TermFindings>> findings = new HashMap<>();
  private final Map<String, List<Membership>> memberships = new HashMap<>();
  private final List<Incident> incidents = new ArrayList<>();
  private final Attribution attribution;

  /**
   * A signal and what its blocks gave, each list in time order.
   *
   * @param declared its partners; if it has none, its candidates are sought among the others
   */
  public record Signal(
      String name,
      SignalSpec spec,
      Maintenance maintenance,
      List<PeriodEvidence> evidence,
      List<PieceBins> bins,
      List<ChangePoint> changes,
      List<Candidate> declared) {
    /** One that is unlisted and fits in a block. */
    public static Signal of(String name, Samples samples, AnalysisSettings settings) {
      BlockFindings found =
          new BlockAnalysis(settings)
              .analyze(samples, Span.ALL, SignalSpec.UNLISTED, PairTesting.NONE);
      return new Signal(
          name,
          SignalSpec.UNLISTED,
          Maintenance.NONE,
          found.evidence(),
          found.bins(),
          found.changes(),
          List.of());
    }
  }

  /** Judges the whole of an archive. */
  public PlantJudgement(List<Signal> signals, Span archive, AnalysisSettings settings) {
    this(signals, termsOf(signals, archive, settings.health()), name -> Checkpoint.NONE, settings);
  }

  /** Judges some terms, from what was handed on to the first. */
  PlantJudgement(
      List<Signal> signals,
      List<Term> terms,
      Function<String, Checkpoint> start,
      AnalysisSettings settings) {
    Map<String, List<SoloFindings>> alone = new HashMap<>();
    List<SensorHistory> sensors = new ArrayList<>();
    for (Signal signal : signals) {
      Trial trial =
          new Trial(
              signal.name,
              signal.spec,
              signal.maintenance,
              settings,
              terms,
              start.apply(signal.name),
              PlantJudgement::rethrow);
      SoloJudge judge = new SoloJudge(trial, signal.evidence, signal.bins);
      trials.put(signal.name, trial);
      alone.put(
          signal.name,
          judge.judge(SignalEvents.NONE.withChanges(signal.changes), SignalEvents.NONE));
      sensors.add(judge.sensor());
    }
    Map<Long, SortedMap<String, List<String>>> found =
        sensors.stream()
            .filter(sensor -> sensors.size() > 1)
            .flatMap(sensor -> Sketch.of(sensor, terms).stream())
            .collect(
                Collectors.groupingBy(
                    Sketch::epoch,
                    Collectors.collectingAndThen(Collectors.toList(), CandidateSearch::among)));
    PeerDirectory directory = new PeerDirectory(sensors);
    Map<String, List<PeerDay>> flagged = new HashMap<>();
    for (Signal signal : signals) {
      List<TermFindings> all =
          PeerJudge.judge(
              trial(signal.name),
              Objects.requireNonNull(alone.get(signal.name)),
              directory,
              epoch -> candidates(signal, found.getOrDefault(epoch, Collections.emptySortedMap())));
      findings.put(signal.name, all);
      flagged.put(
          signal.name,
          all.stream().flatMap(one -> one.peers().drifts().flagged().stream()).toList());
    }
    attribution = new Attribution(flagged);
    findIncidents();
  }

  /**
   * The change points, in time order, of a signal that is unlisted, has no peers and fits in a
   * block.
   */
  public static List<ChangePoint> changes(Samples samples, AnalysisSettings settings) {
    if (samples.size() == 0) {
      return List.of();
    }
    Span archive = new Span(samples.times()[0], samples.times()[samples.size() - 1] + 1);
    return new PlantJudgement(List.of(Signal.of("", samples, settings)), archive, settings)
        .judgement("").changes().stream().map(Judgement.Change::point).toList();
  }

  public Judgement judgement(String signal) {
    return HealthJudge.judge(
        trial(signal),
        findings(signal),
        attribution,
        memberships.getOrDefault(signal, List.of()),
        !findings(signal).isEmpty(),
        List.of());
  }

  /** The health of a signal that has no peers, from its pieces in time order. */
  public static SignalRecord health(
      List<PeriodEvidence> evidence, Span archive, SignalSpec spec, AnalysisSettings settings) {
    Signal signal =
        new Signal("", spec, Maintenance.NONE, evidence, List.of(), List.of(), List.of());
    Judgement judgement = new PlantJudgement(List.of(signal), archive, settings).judgement("");
    return new SignalRecord(
        judgement.faults().stream().map(Judgement.Fault::fault).toList(),
        judgement.statistics(),
        judgement.impulses(),
        judgement.health());
  }

  /** What the judgement is made from. */
  public List<TermFindings> findings(String signal) {
    return findings.getOrDefault(signal, List.of());
  }

  List<Incident> incidents() {
    return incidents;
  }

  static List<Term> termsOf(List<Signal> signals, Span archive, HealthSettings settings) {
    Spans sampled =
        new Spans(
            signals.stream()
                .flatMap(signal -> signal.evidence.stream())
                .map(PeriodEvidence::span)
                .toList());
    Spans edges =
        new Spans(
            List.of(
                new Span(archive.start(), archive.start() + 1),
                new Span(archive.end() - 1, archive.end())));
    return settings
        .terms()
        .of(Calendar.of(sampled.plus(edges), settings.periods()), archive, Span.ALL);
  }

  private void findIncidents() {
    Map<Term, List<TermIncidents.Report>> reports = new HashMap<>();
    trials.forEach(
        (name, trial) -> {
          List<TermIncidents.Report> own = IncidentReports.of(trial, findings(name));
          List<Term> terms = trial.lastTerms(own.size());
          for (int i = 0; i < own.size(); i++) {
            reports.computeIfAbsent(terms.get(i), term -> new ArrayList<>()).add(own.get(i));
          }
        });
    reports.forEach(
        (term, all) -> {
          TermIncidents found = TermIncidents.of(term, all);
          incidents.addAll(found.incidents());
          found
              .memberships()
              .forEach(
                  one ->
                      memberships
                          .computeIfAbsent(one.onset().signal(), name -> new ArrayList<>())
                          .add(one));
        });
  }

  private Trial trial(String signal) {
    return Objects.requireNonNull(trials.get(signal), signal);
  }

  private static List<Candidate> candidates(Signal signal, Map<String, List<String>> found) {
    return !signal.declared.isEmpty()
        ? signal.declared
        : found.getOrDefault(signal.name, List.of()).stream()
            .map(other -> new Candidate(other, Candidate.Source.FOUND, 0))
            .toList();
  }

  private static void rethrow(RuntimeException failure) {
    throw failure;
  }
}
