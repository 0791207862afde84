package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.List;
import java.util.Set;

/**
 * The samples of one signal that cannot be had again.
 *
 * @param spans the runs before its stored tail of the purged files, but for those of which a copy
 *     is still there
 * @param unsure the extents of the lost files whose last sample another file spans. Files in
 *     volumes that are not read might complete a copy.
 */
record LostSamples(Spans spans, List<Span> unsure) {
  static LostSamples of(List<Coverage> all, Set<Integer> purged, Span beforeTail) {
    List<Coverage> gone =
        all.stream()
            .filter(one -> purged.contains(one.file()) && one.runs().overlaps(beforeTail))
            .toList();
    if (gone.isEmpty()) {
      return new LostSamples(Spans.NONE, List.of());
    }
    CoverageIndex there =
        new CoverageIndex(all.stream().filter(one -> !purged.contains(one.file())).toList());
    List<Coverage> lost = gone.stream().filter(one -> !there.hold(one)).toList();
    return new LostSamples(
        Coverage.runsOf(lost).within(beforeTail),
        lost.stream()
            .map(one -> one.runs().hull())
            .filter(extent -> there.span(extent.end() - 1))
            .toList());
  }

  /** From when on it takes every file's coverage to be sure of the losses from a time on. */
  long restOn(long from) {
    return unsure.stream()
        .filter(extent -> extent.end() > from)
        .mapToLong(Span::start)
        .reduce(from, Math::min);
  }
}
