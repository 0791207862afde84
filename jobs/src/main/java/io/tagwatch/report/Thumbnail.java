package io.tagwatch.report;

import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The small picture beside an item of the worklist: its signal from before the trouble until now.
 *
 * @param ofResiduals whether it shows the distance from the peers, as a drift hides in the trend
 */
record Thumbnail(Span span, boolean ofResiduals) implements Serializable {
  /** It shows as much before the trouble as of it, and at least a shift. */
  private static final long MIN_LEAD = 8 * Span.HOUR;

  /** By signal. An outline bridges gaps, so missing data get none. */
  static Map<String, Thumbnail> of(List<WorkItem> items, Window window) {
    Map<String, Thumbnail> thumbnails = new HashMap<>();
    long end = window.today().end();
    for (WorkItem item : items) {
      Fields row = item.row();
      if (!item.hasMembers() && !Set.of("no_data", "bad_quality").contains(row.text("kind"))) {
        long since = row.whole("since");
        long start = Math.max(window.span().start(), since - Math.max(end - since, MIN_LEAD));
        thumbnails.put(item.name(), new Thumbnail(new Span(start, end), row.has("peers")));
      }
    }
    return thumbnails;
  }

  /** An SVG path; empty if the span has no value. */
  String draw(List<MinMaxTrace> traces) {
    MinMaxTrace trace = MinMaxTrace.over(span, traces);
    return trace.isEmpty() ? "" : trace.sketch(Headline.SKETCH_WIDTH, Headline.SKETCH_HEIGHT);
  }
}
