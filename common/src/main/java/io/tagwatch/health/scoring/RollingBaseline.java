package io.tagwatch.health.scoring;

import io.tagwatch.series.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Rolling quantiles of some measure of a signal, weighted by how long each value lasted. It learns
 * only what it is given, so a lasting fault that is kept from it does not become normal until the
 * baseline has expired.
 */
final class RollingBaseline {
  /** A baseline is held for at most so many times as long as it took to form. */
  private static final int HOLD = 16;

  static final long OPENING = 7 * Span.DAY;
  private static final double USUAL_IN_OPENING = 0.6;

  private final long memory;
  private final Deque<Entry> entries = new ArrayDeque<>();
  private final TreeMap<Double, Long> weightByValue = new TreeMap<>();
  private long weight;
  private long expiry = Span.ALL.start();

  private record Entry(Span span, double value) {}

  /** All that it has learnt. */
  record Stored(List<Run> runs, long expiry) {
    static final Stored NONE = new Stored(List.of(), Span.ALL.start());
  }

  /** So many spans of one length and value in a row, from the end of the run before. */
  record Run(long pause, long length, int count, double value) {}

  RollingBaseline(long memory) {
    this.memory = memory;
  }

  RollingBaseline(long memory, Stored stored) {
    this(memory);
    long end = 0;
    for (Run run : stored.runs) {
      end += run.pause;
      for (int i = 0; i < run.count; i++, end += run.length) {
        add(new Entry(new Span(end, end + run.length), run.value));
      }
    }
    expiry = stored.expiry;
  }

  Stored stored() {
    List<Run> runs = new ArrayList<>();
    long end = 0;
    for (Entry entry : entries) {
      Run next = new Run(entry.span.start() - end, entry.span.length(), 1, entry.value);
      Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (last != null && next.equals(new Run(0, last.length, 1, last.value))) {
        runs.set(runs.size() - 1, new Run(last.pause, last.length, last.count + 1, last.value));
      } else {
        runs.add(next);
      }
      end = entry.span.end();
    }
    return new Stored(runs, expiry);
  }

  /** What was usual in the first week, which stands in for the past at the start; NaN if none. */
  static <T> double ofOpening(List<T> inOrder, Function<T, Span> span, ToDoubleFunction<T> value) {
    RollingBaseline opening = new RollingBaseline(OPENING);
    inOrder.stream()
        .takeWhile(item -> span.apply(item).end() <= span.apply(inOrder.get(0)).start() + OPENING)
        .forEach(item -> opening.learn(span.apply(item), value.applyAsDouble(item)));
    return opening.quantile(USUAL_IN_OPENING);
  }

  /** Takes spans in time order. */
  void learn(Span span, double value) {
    if (span.length() == 0) {
      return;
    }
    if (!holdsAt(span.start())) {
      forgetBefore(Long.MAX_VALUE);
    }
    add(new Entry(span, coarse(value)));
    forgetBefore(span.end() - memory);
    expiry = span.end() + Math.min(memory, HOLD * weight);
  }

  /** For how long what it remembers lasted. */
  long weight() {
    return weight;
  }

  boolean holdsAt(long time) {
    return time < expiry;
  }

  /** The value that was not exceeded for this share of the time; NaN if nothing was learnt. */
  double quantile(double share) {
    long below = 0;
    for (Map.Entry<Double, Long> bin : weightByValue.entrySet()) {
      below += bin.getValue();
      if (below >= share * weight) {
        return bin.getKey();
      }
    }
    return Double.NaN;
  }

  private void add(Entry entry) {
    entries.add(entry);
    weightByValue.merge(entry.value, entry.span.length(), Long::sum);
    weight += entry.span.length();
  }

  private void forgetBefore(long time) {
    while (!entries.isEmpty() && entries.getFirst().span.end() <= time) {
      Entry old = entries.removeFirst();
      long length = old.span.length();
      weightByValue.computeIfPresent(old.value, (bin, sum) -> sum == length ? null : sum - length);
      weight -= length;
    }
  }

  /** Keeps five bits of the fraction, so that a quantile has few bins to walk. */
  private static double coarse(double value) {
    return Double.longBitsToDouble(Double.doubleToLongBits(value) & -(1L << 47));
  }
}
