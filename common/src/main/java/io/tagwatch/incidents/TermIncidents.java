package io.tagwatch.incidents;

import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The incidents of one term.
 *
 * @param incidents those that start in it, and the outages that go on in it from an earlier run
 * @param memberships in those, and in the trips that reach into it from the term before
 */
public record TermIncidents(List<Incident> incidents, List<Membership> memberships) {
  /**
   * What one signal brings to the search.
   *
   * @param onsets those in and around the term
   * @param resumed its parts in outages that an earlier run found
   */
  public record Report(Roster.Entry signal, List<Onset> onsets, List<Membership> resumed) {}

  /** Takes the reports in any order. */
  public static TermIncidents of(Term term, List<Report> reports) {
    TermIncidents found = new TermIncidents(new ArrayList<>(), new ArrayList<>());
    List<Onset> onsets = reports.stream().flatMap(report -> report.onsets.stream()).toList();
    Roster roster =
        new Roster(onsets.isEmpty() ? List.of() : reports.stream().map(Report::signal).toList());
    for (Incident incident : new IncidentFinder(roster, term.archive()).find(onsets)) {
      boolean own = term.span().contains(incident.span().start());
      if (own) {
        found.incidents.add(incident);
      }
      if (own
          || (incident.kind() == Incident.Kind.PROCESS
              && incident.span().start() < term.span().start())) {
        incident
            .members()
            .forEach(member -> found.memberships.add(Membership.of(incident, member, term)));
      }
    }
    reports.stream()
        .flatMap(report -> report.resumed.stream())
        .collect(Collectors.groupingBy(one -> List.of(one.span().start(), one.roll())))
        .values()
        .forEach(found::resume);
    return found;
  }

  private void resume(List<Membership> parts) {
    Membership any = parts.get(0);
    Incident outage =
        Incident.of(
            Incident.Kind.OUTAGE,
            any.span().start(),
            any.roll(),
            parts.stream().map(Membership::onset).toList());
    incidents.add(outage);
    parts.forEach(
        part ->
            memberships.add(
                new Membership(part.epoch(), outage.span(), part.roll(), part.onset())));
  }
}
