package io.tagwatch.incidents;

import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.util.List;

/**
 * One signal's part in an incident.
 *
 * @param epoch that of the term which found it
 * @param span of the incident
 */
public record Membership(long epoch, Span span, Incident.Roll roll, Onset onset) {
  public static Membership of(Incident incident, Onset member, Term term) {
    return new Membership(term.epoch(), incident.span(), incident.roll(), member);
  }

  /**
   * Whether it is an outage of an earlier term that still has the signal silent at the start of
   * this one.
   */
  public boolean goesOnIn(Term term) {
    return onset.kind() == Incident.Kind.OUTAGE
        && epoch < term.epoch()
        && Math.min(span.end(), onset.end()) >= term.span().start();
  }

  /** The same, where the signal is now known to be silent until a time. */
  public Membership silentUntil(long end) {
    return new Membership(epoch, span, roll, onset.until(end));
  }

  String incident() {
    return new Incident(onset.kind(), span, roll, List.of()).id();
  }

  /**
   * From the signal's onset until it should have been back. One that was asked late is back late:
   * by up to two of its intervals.
   */
  Span excused() {
    long back = Math.min(onset.end(), span.end() + 2 * onset.cadence());
    return new Span(onset.time(), Math.max(onset.time(), back));
  }
}
