package io.tagwatch.judging;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.scoring.Symptoms;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.incidents.Incident;
import io.tagwatch.incidents.Membership;
import io.tagwatch.incidents.Onset;
import io.tagwatch.incidents.Roster;
import io.tagwatch.incidents.TermIncidents;
import io.tagwatch.peers.moves.PairEvent;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What one signal brings to each term's search for incidents. Its own changes are no part of one,
 * nor is what it does out of service.
 */
public final class IncidentReports {
  private final Trial trial;
  private final List<TermFindings> findings;
  private final List<Term> terms;

  private IncidentReports(Trial trial, List<TermFindings> findings) {
    this.trial = trial;
    this.findings = findings;
    terms = trial.lastTerms(findings.size());
  }

  /** One for each of the findings. */
  public static List<TermIncidents.Report> of(Trial trial, List<TermFindings> findings) {
    return IntStream.range(0, findings.size())
        .mapToObj(new IncidentReports(trial, findings)::report)
        .toList();
  }

  private TermIncidents.Report report(int index) {
    SoloFindings solo = findings.get(index).solo();
    List<Onset> onsets = changes(findings.get(index));
    for (Symptoms.Silence silence : solo.symptoms().silences()) {
      Span span = silence.span();
      if (terms.get(index).surroundings().contains(span.start())) {
        long end =
            span.end() < terms.get(index).span().end() ? span.end() : endOfSilence(span, index + 1);
        onsets.add(
            new Onset(
                Incident.Kind.OUTAGE,
                trial.name(),
                span.start(),
                end,
                silence.cadence(),
                0,
                List.of()));
      }
    }
    Spans away = trial.maintenance().outOfService();
    onsets.removeIf(onset -> away.contains(onset.time()));
    List<Membership> resumed = index > 0 ? List.of() : trial.start().health().outages();
    return new TermIncidents.Report(
        new Roster.Entry(trial.name(), trial.spec().asset(), solo.extent()),
        onsets,
        resumed.stream()
            .map(
                one ->
                    one.silentUntil(
                        endOfSilence(new Span(one.onset().time(), one.onset().end()), 0)))
            .toList());
  }

  private List<Onset> changes(TermFindings found) {
    SignalEvents events = found.events();
    Map<Long, List<String>> sharedWith =
        events.pairEvents().stream()
            .filter(event -> event.verdict().origin() == Origin.SHARED)
            .collect(
                Collectors.groupingBy(
                    PairEvent::time, Collectors.mapping(PairEvent::partner, Collectors.toList())));
    List<Onset> onsets = new ArrayList<>();
    for (SignalEvents.Change change : events.changes()) {
      ChangePoint point = change.point();
      if (change.origin() != Origin.OWN) {
        onsets.add(
            new Onset(
                Incident.Kind.PROCESS,
                trial.name(),
                point.time(),
                point.end(),
                PeriodEvidence.cadenceAt(point.time(), found.solo().pieces()),
                point.score(),
                sharedWith.getOrDefault(point.time(), List.of())));
      }
    }
    return onsets;
  }

  /**
   * Follows a silence that reaches a term through that and the later ones, each of which sees
   * further.
   */
  private long endOfSilence(Span silence, int firstTerm) {
    long end = silence.end();
    for (int index = firstTerm; index < terms.size(); index++) {
      Span term = terms.get(index).span();
      long latestStart = Math.max(silence.start(), term.start() - 1);
      end =
          findings.get(index).solo().symptoms().silences().stream()
              .map(Symptoms.Silence::span)
              .filter(span -> span.start() <= latestStart && span.end() > latestStart)
              .mapToLong(Span::end)
              .max()
              .orElse(Math.min(end, latestStart + 1));
      if (end < term.end()) {
        break;
      }
    }
    return end;
  }
}
