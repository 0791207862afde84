package io.tagwatch.plan;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Where some files, taken together, have samples of one signal.
 *
 * <p>Stored layout: 1 if it is {@link #named} and else 0, the same for {@link #current}, the runs,
 * the marks as in a {@link Coverage}, and the hours.
 */
final class MergedCoverage {
  static final MergedCoverage NONE =
      new MergedCoverage(false, false, Spans.NONE, new long[0], Spans.NONE);

  /** The longest block, and the longest context before it. */
  private static final long CONDENSED_HOURS = 2 * BlockTree.LONGEST;

  /** Whether any of the files names the signal, with samples or without. */
  final boolean named;

  /** Whether any does that is not a {@linkplain FolderRenames#isFormer former} one. */
  final boolean current;

  final Spans runs;
  final long[] marks;
  final Spans hours;

  private MergedCoverage(boolean named, boolean current, Spans runs, long[] marks, Spans hours) {
    this.named = named;
    this.current = current;
    this.runs = runs;
    this.marks = marks;
    this.hours = hours;
  }

  /** Takes more files' coverage, and the numbers of all former files. */
  MergedCoverage plus(List<Coverage> more, Set<Integer> former) {
    return new MergedCoverage(
        named || !more.isEmpty(),
        current || more.stream().anyMatch(one -> !former.contains(one.file())),
        runs.plus(Coverage.runsOf(more)),
        Coverage.marksOf(marks, more),
        hours.plus(Coverage.hoursOf(more)));
  }

  /**
   * A part of bounded size: the first and the last sample, and the last marks and hours. It gives
   * the same extent, tail and last block as the whole, and the same context to any later block.
   * Earlier blocks come out otherwise, so a {@link Lookback} keeps a run away from them.
   */
  MergedCoverage condensed() {
    if (runs.isEmpty()) {
      return this;
    }
    Span hull = runs.hull();
    Span first = new Span(hull.start(), hull.start() + 1);
    Span last = new Span(hull.end() - 1, hull.end());
    int firstMark = Math.max(0, marks.length - SignalDraft.LONGEST_TAIL_MARKS);
    long firstHour = new HourMeter(hours).after(Span.ALL.end(), -CONDENSED_HOURS);
    return new MergedCoverage(
        named,
        current,
        new Spans(List.of(first, last)),
        Arrays.copyOfRange(marks, firstMark, marks.length),
        hours.within(new Span(firstHour, Span.ALL.end())));
  }

  /** Cuts the signal into blocks, given the archive's meter. */
  List<Block> blocks(HourMeter archive) {
    return BlockTree.cut(runs, marks, new HourMeter(hours), archive);
  }

  void writeTo(ByteWriter out) {
    out.count(named ? 1 : 0).count(current ? 1 : 0).spans(runs);
    Coverage.writeMarks(marks, out);
    out.spans(hours);
  }

  static MergedCoverage read(ByteReader in) {
    return new MergedCoverage(
        in.count() == 1, in.count() == 1, in.spans(), Coverage.readMarks(in), in.spans());
  }
}
