package io.tagwatch.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts time into {@link Term}s. Each starts with the first period that starts in a fortnight.
 *
 * @param memory how far back baselines are taken from
 */
public record Terms(Periods periods, long memory) implements Serializable {
  /** Whole weeks, so that every day of the week counts the same. */
  public static final long LENGTH = 14 * Span.DAY;

  public static final Periods FORTNIGHTS = new Periods(LENGTH);

  /**
   * What the models of drift need: a reference of sixteen weeks, which ends two before the term.
   */
  private static final long LOOK_BACK = 9 * LENGTH;

  /** The terms that hold a calendar's periods within a span, in time order. */
  public List<Term> of(List<Span> calendar, Span archive, Span within) {
    Spans judged = new Spans(calendar);
    List<Term> terms = new ArrayList<>();
    long next = within.start();
    for (Span run : judged.within(within).list()) {
      for (next = Math.max(next, run.start()); next < run.end(); ) {
        Span span = containing(next);
        Span view = new Span(viewStart(span.start()), viewEnd(span.end()));
        Span seen = archive.intersect(new Span(Span.ALL.start(), view.end()));
        boolean checkpoint =
            !terms.isEmpty() && isCheckpointAfter(terms.get(terms.size() - 1), span);
        terms.add(new Term(span, judged.within(span).list(), view, seen, checkpoint));
        next = span.end();
      }
    }
    return terms;
  }

  /** From where a term that starts at a time sees the history in full. */
  public long viewStart(long start) {
    // A baseline that is held through a fault needs some weeks before it to have formed.
    return FORTNIGHTS.containing(start - Math.max(LOOK_BACK, memory + LENGTH)).start();
  }

  /** How far a term that ends at a time sees: for another fortnight. */
  public long viewEnd(long end) {
    return FORTNIGHTS.containing(end - Span.DAY).end() + LENGTH;
  }

  /**
   * Every other term is one: that before each of the four-week spans by which slow signals are
   * analysed, since a change in such a span is first seen from there.
   */
  private static boolean isCheckpointAfter(Term last, Span next) {
    return last.isClosed()
        && Math.floorDiv(last.epoch() + 1, 2)
            < Math.floorDiv(FORTNIGHTS.indexOf(next.start()) + 1, 2);
  }

  private Span containing(long time) {
    Span fortnight = FORTNIGHTS.containing(periods.containing(time).start());
    return new Span(
        periods.containing(fortnight.start() - 1).end(),
        periods.containing(fortnight.end() - 1).end());
  }
}
