package io.tagwatch.series;

import java.io.Serializable;
import java.util.List;

/**
 * The unit of judgement: about a fortnight of whole periods. A term is judged from a bounded view
 * of the history around it, and from what the term before hands on. So nothing that arrives after
 * the end of its view can change it, and a run can take up at any term.
 *
 * @param periods the runs of whole periods in it that get an opinion
 * @param archive from the first sample of any signal to just past the last that the view holds
 * @param checkpoint whether what is handed on to it is worth storing, for a later run to take up
 */
public record Term(Span span, List<Span> periods, Span view, Span archive, boolean checkpoint)
    implements Serializable {
  /** The number of the fortnight, counted from 1970, in which it starts. */
  public long epoch() {
    return Terms.FORTNIGHTS.indexOf(span.start());
  }

  /** The UTC days that it touches, and one more on each side, for what straddles its edges. */
  public Span surroundings() {
    return Periods.DAYS.covering(new Span(span.start() - Span.DAY, span.end() + Span.DAY));
  }

  /** The UTC days that start in it, and for the first term the one that it starts in. */
  public Span days() {
    long start = span.contains(archive.start()) ? span.start() : span.start() + Span.DAY - 1;
    return new Span(
        Periods.DAYS.containing(start).start(), Periods.DAYS.containing(span.end() - 1).end());
  }

  /**
   * The part of the view in which changes and quarter-hours are seen: from the four weeks before
   * its fortnight, and the days that {@link #surroundings} and a day's rounding add.
   */
  public Span closeView() {
    return new Span(Terms.FORTNIGHTS.at(epoch() - 2).start() - 2 * Span.DAY, view.end());
  }

  /** Whether the archive goes on beyond the view, so that later data can revise nothing. */
  public boolean isClosed() {
    return archive.end() >= view.end();
  }

  /**
   * The same, for a signal whose samples from some time on wait to be analysed, and are no silence.
   */
  public Term until(long end) {
    return new Term(
        span, periods, view, archive.intersect(new Span(Span.ALL.start(), end)), checkpoint);
  }
}
