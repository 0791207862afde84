package io.tagwatch.plan;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Terms;
import io.tagwatch.stats.Search;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts one signal into {@link Block}s, from sample times alone. They are the leaves of a binary
 * tree of spans aligned to the epoch. Samples are counted in marks (see {@link
 * io.tagwatch.pack.Coverage}), which bound a fast signal's blocks, and time on an {@link
 * HourMeter}, which bounds a slow one's.
 */
final class BlockTree {
  /** About 130,000 distinct samples. */
  private static final int MAX_MARKS = 64;

  /** About 12,000 samples. */
  private static final int CONTEXT_MARKS = 6;

  /**
   * The longest block, on the archive's meter, and the longest context before it, on the signal's
   * own. At ten minutes that is the 4,000 samples which the widest windows of the methods take.
   */
  static final long LONGEST = 2 * Terms.LENGTH;

  /**
   * The longest context after a block, on the archive's meter. So the blocks of all signals close
   * together, also those of a signal that has gone silent, and a night analyses no more than six
   * weeks again.
   */
  private static final long LONGEST_AFTER = Terms.LENGTH;

  private static final long ROOT_LENGTH = 128 * LONGEST;

  private final Spans runs;
  private final long[] marks;
  private final HourMeter own;
  private final HourMeter archive;
  private final List<Block> blocks = new ArrayList<>();

  private BlockTree(Spans runs, long[] marks, HourMeter own, HourMeter archive) {
    this.runs = runs;
    this.marks = marks;
    this.own = own;
    this.archive = archive;
  }

  /** The blocks, in order, of a signal whose samples lie in {@code runs}. */
  static List<Block> cut(Spans runs, long[] marks, HourMeter own, HourMeter archive) {
    BlockTree tree = new BlockTree(runs, marks, own, archive);
    Span hull = runs.hull();
    for (long start = hull.start() - Math.floorMod(hull.start(), ROOT_LENGTH);
        start < hull.end();
        start += ROOT_LENGTH) {
      tree.split(new Span(start, start + ROOT_LENGTH));
    }
    return tree.blocks;
  }

  static int marksIn(Span span, long[] marks) {
    return Search.firstFrom(marks, span.end()) - Search.firstFrom(marks, span.start());
  }

  /**
   * A time before which no block of any signal starts that holds this time or a later one, on the
   * meter or on one with more hours.
   */
  static long firstHolding(long time, HourMeter archive) {
    long root = time - Math.floorMod(time, ROOT_LENGTH);
    Span span = new Span(root, root + ROOT_LENGTH);
    while (archive.within(span) > LONGEST) {
      long middle = middleOf(span);
      span = time < middle ? new Span(span.start(), middle) : new Span(middle, span.end());
    }
    return Math.max(Span.ALL.start(), span.start());
  }

  /** Likewise for the blocks whose context reaches the time. Open blocks may be among them. */
  static long firstSeeing(long time, HourMeter archive) {
    return firstHolding(archive.after(time, -LONGEST_AFTER - 1), archive);
  }

  private static long middleOf(Span span) {
    long half = span.start() + span.length() / 2;
    return span.length() > Span.DAY ? Periods.DAYS.containing(half).start() : half;
  }

  private void split(Span span) {
    if (!runs.overlaps(span)) {
      return;
    }
    if (marksIn(span, marks) <= MAX_MARKS && archive.within(span) <= LONGEST) {
      add(span);
      return;
    }
    long middle = middleOf(span);
    split(new Span(span.start(), middle));
    split(new Span(middle, span.end()));
  }

  /** Open leaves all see the archive's end, so those that fit in one block are analysed as one. */
  private void add(Span leaf) {
    int last = blocks.size() - 1;
    if (last >= 0 && blocks.get(last).isOpen()) {
      Span both = new Span(blocks.get(last).span().start(), leaf.end());
      if (marksIn(both, marks) <= MAX_MARKS) {
        blocks.set(last, withContext(both));
        return;
      }
    }
    blocks.add(withContext(leaf));
  }

  private Block withContext(Span span) {
    int first = Search.firstFrom(marks, span.start()) - CONTEXT_MARKS;
    int last = Search.firstFrom(marks, span.end()) + CONTEXT_MARKS - 1;
    long from =
        Math.max(first >= 0 ? marks[first] : Span.ALL.start(), own.after(span.start(), -LONGEST));
    long to =
        Math.min(
            last < marks.length ? marks[last] + 1 : Span.ALL.end(),
            archive.after(span.end(), LONGEST_AFTER));
    return new Block(
        span,
        new Span(from, to),
        new Span(Math.max(from, archive.after(span.start(), -LONGEST)), to));
  }
}
