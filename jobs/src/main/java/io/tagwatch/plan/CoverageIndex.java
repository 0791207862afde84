package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** What some files hold of one signal, for asking whether they can stand in for a purged one. */
final class CoverageIndex {
  private final long[] marks;
  private final Spans runs;
  private final Set<Shape> shapes = new HashSet<>();

  /** The samples in all files that have started, and that have ended, by each time. */
  private final NavigableMap<Long, Long> started = new TreeMap<>();

  private final NavigableMap<Long, Long> ended = new TreeMap<>();

  private record Shape(long count, Spans runs) {}

  CoverageIndex(List<Coverage> files) {
    marks = Coverage.marksOf(files);
    runs = Coverage.runsOf(files);
    for (Coverage file : files) {
      shapes.add(new Shape(file.count(), file.runs()));
      started.merge(file.runs().hull().start(), file.count(), Long::sum);
      ended.merge(file.runs().hull().end(), file.count(), Long::sum);
    }
    accumulate(started);
    accumulate(ended);
  }

  /** Whether nothing speaks against it: as many samples, over the same span, with its marks. */
  boolean mayHold(Coverage other) {
    Span hull = other.runs().hull();
    return other.count() == 0
        || (upTo(started, hull.end() - 1) - upTo(ended, hull.start()) >= other.count()
            && runs.contains(hull.start())
            && runs.contains(hull.end() - 1)
            && Arrays.stream(Coverage.marksOf(List.of(other)))
                .allMatch(mark -> Arrays.binarySearch(marks, mark) >= 0));
  }

  /** Whether a time lies in a run of theirs. */
  boolean span(long time) {
    return runs.contains(time);
  }

  /** Also asks for a sign of it, as a small file that fills a hole in a large one has no marks. */
  boolean hold(Coverage other) {
    return mayHold(other)
        && (Coverage.marksOf(List.of(other)).length > 0
            || shapes.contains(new Shape(other.count(), other.runs())));
  }

  private static void accumulate(NavigableMap<Long, Long> counts) {
    long[] sum = {0};
    counts.replaceAll((time, count) -> sum[0] += count);
  }

  private static long upTo(NavigableMap<Long, Long> sums, long time) {
    var entry = sums.floorEntry(time);
    return entry == null ? 0 : entry.getValue();
  }
}
