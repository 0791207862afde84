package io.tagwatch.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * A set of times.
 *
 * @param list spans in time order, none empty and no two touching; any others given are put so
 */
public record Spans(List<Span> list) implements Serializable {
  public static final Spans NONE = new Spans(List.of());

  public Spans {
    list = joined(list);
  }

  public static Spans of(Span span) {
    return new Spans(List.of(span));
  }

  public static Spans union(Collection<Spans> sets) {
    return new Spans(sets.stream().flatMap(set -> set.list.stream()).toList());
  }

  public boolean isEmpty() {
    return list.isEmpty();
  }

  /** From the first time to the last; of length zero for the empty set. */
  public Span hull() {
    return isEmpty()
        ? new Span(0, 0)
        : new Span(list.get(0).start(), list.get(list.size() - 1).end());
  }

  /** The time in all its spans. */
  public long length() {
    return list.stream().mapToLong(Span::length).sum();
  }

  public boolean contains(long time) {
    int next = firstEndingAfter(time);
    return next < list.size() && list.get(next).start() <= time;
  }

  public boolean overlaps(Span span) {
    int next = firstEndingAfter(span.start());
    return next < list.size() && list.get(next).overlaps(span);
  }

  public Spans plus(Spans other) {
    return union(List.of(this, other));
  }

  public Spans within(Span span) {
    List<Span> parts = new ArrayList<>();
    for (int i = firstEndingAfter(span.start());
        i < list.size() && list.get(i).start() < span.end();
        i++) {
      parts.add(list.get(i).intersect(span));
    }
    return new Spans(parts);
  }

  /** The whole periods that hold it. */
  public Spans covering(Periods periods) {
    return new Spans(list.stream().map(periods::covering).toList());
  }

  public Spans minus(Spans other) {
    List<Span> parts = new ArrayList<>();
    for (Span span : list) {
      long from = span.start();
      for (Span hole : other.within(span).list) {
        parts.add(new Span(from, hole.start()));
        from = hole.end();
      }
      parts.add(new Span(from, span.end()));
    }
    return new Spans(parts);
  }

  private int firstEndingAfter(long time) {
    int low = 0;
    int high = list.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (list.get(middle).end() > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static List<Span> joined(List<Span> spans) {
    List<Span> sorted = new ArrayList<>(spans);
    sorted.removeIf(span -> span.length() == 0);
    sorted.sort(Comparator.comparingLong(Span::start));
    List<Span> joined = new ArrayList<>();
    for (Span span : sorted) {
      int last = joined.size() - 1;
      if (last < 0 || joined.get(last).end() < span.start()) {
        joined.add(span);
      } else if (joined.get(last).end() < span.end()) {
        joined.set(last, new Span(joined.get(last).start(), span.end()));
      }
    }
    return List.copyOf(joined);
  }
}
