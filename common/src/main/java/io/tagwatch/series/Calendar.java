package io.tagwatch.series;

import java.util.ArrayList;
import java.util.List;

/** Decides for which periods every signal gets an opinion. */
public final class Calendar {
  /**
   * A silence of the whole archive counts as an outage up to this many periods. A longer one is
   * left out, so that one stray time stamp adds one period and not decades of them.
   */
  private static final int LONGEST_OUTAGE = 62;

  private Calendar() {}

  public static List<Span> of(Spans runs, Periods periods) {
    List<Span> covered = runs.covering(periods).list();
    List<Span> calendar = new ArrayList<>(covered);
    for (int i = 1; i < covered.size(); i++) {
      Span outage =
          new Span(/* start= */ covered.get(i - 1).end(), /* end= */ covered.get(i).start());
      if (periods.indexOf(outage.end()) - periods.indexOf(outage.start()) <= LONGEST_OUTAGE) {
        calendar.add(outage);
      }
    }
    return new Spans(calendar).list();
  }
}
