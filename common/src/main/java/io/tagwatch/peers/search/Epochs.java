package io.tagwatch.peers.search;

import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import io.tagwatch.series.Terms;

/**
 * The calendar of the peer stage. Peers are chosen anew for each fortnight, counted from 1970, on
 * the four weeks before it. So later data changes no earlier choice, but for a signal's first
 * weeks, which have no past and borrow the choice of the first epoch that has.
 */
public final class Epochs {

  /** Whole weeks, so that every day of the week counts the same. */
  public static final long WINDOW = 28 * Span.DAY;

  private Epochs() {}

  /** The data on which an epoch's peers are chosen. */
  public static Span window(long epoch) {
    long start = Terms.FORTNIGHTS.at(epoch).start();
    return new Span(start - WINDOW, start);
  }

  /** The epoch whose peers serve a signal in a term. Its window lies within the term's view. */
  public static long serving(Term term, BinnedSensor sensor) {
    long[] days = sensor.bins().days();
    long first =
        days.length == 0 ? term.epoch() : Terms.FORTNIGHTS.indexOf(days[0] * Span.DAY - 1) + 2;
    return Math.max(term.epoch(), Math.min(first, Terms.FORTNIGHTS.indexOf(term.view().end())));
  }
}
