package io.tagwatch.plan;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * What all signals' results rest on, besides their own samples. It is stored as its components in
 * order.
 *
 * @param archive from the first sample of any signal to just past the last
 * @param calendar the periods for which every signal gets an opinion
 * @param premises see {@link io.tagwatch.config.Configuration#premises}
 */
record Outline(Span archive, Spans calendar, SortedMap<Long, Long> premises) {
  static final Outline NONE = new Outline(new Span(0, 0), Spans.NONE, Collections.emptySortedMap());

  /** The first time at which the two differ; the end of time if they do not. */
  long firstDifference(Outline other) {
    Spans differing =
        unlike(Spans.of(archive), Spans.of(other.archive)).plus(unlike(calendar, other.calendar));
    return LongStream.concat(
            differing.list().stream().mapToLong(Span::start),
            LongStream.concat(premisesNotIn(other), other.premisesNotIn(this)))
        .min()
        .orElse(Span.ALL.end());
  }

  void writeTo(ByteWriter out) {
    out.time(archive.start()).time(archive.end()).spans(calendar).count(premises.size());
    premises.forEach((digest, from) -> out.count(digest).time(from));
  }

  static Outline read(ByteReader in) {
    Outline outline = new Outline(new Span(in.time(), in.time()), in.spans(), new TreeMap<>());
    for (int left = in.size(); left > 0; left--) {
      outline.premises.put(in.count(), in.time());
    }
    return outline;
  }

  private LongStream premisesNotIn(Outline other) {
    return premises.entrySet().stream()
        .filter(premise -> !other.premises.containsKey(premise.getKey()))
        .mapToLong(Map.Entry::getValue);
  }

  private static Spans unlike(Spans one, Spans other) {
    return one.minus(other).plus(other.minus(one));
  }
}
