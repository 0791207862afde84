package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One signal while a run is planned: first what changed in it, then which blocks that touches. */
final class SignalDraft {
  /** How far back a tail reaches for a slower partner's sake: about a million samples. */
  private static final int LONGEST_TAIL_MARKS = 512;

  final String name;
  final Ledger.Signal old;
  final byte[] coverage;
  final Spans runs;
  final long[] marks;
  final List<Block> blocks;

  /** Whether its first sample is another than it was, or it had or has none. */
  final boolean reborn;

  /** Where this run's files add, change or remove samples. */
  private final Spans changed;

  /** Where they may do so. */
  private final Spans doubtful;

  /** Where samples were in purged files and are not in the tail either. */
  private final Spans lost;

  /** The blocks, as cut before and as cut now, that had any of those samples. */
  private final Spans incomplete;

  /** Where the samples of a partner are lost. */
  private Spans unwitnessed = Spans.NONE;

  /** Where stored results are out of date. */
  private Spans stale;

  BlockInputs inputs = BlockInputs.NONE;
  Spans replaced = Spans.NONE;
  Spans pending = Spans.NONE;
  Spans leftOut = Spans.NONE;
  List<Block> analysed = List.of();

  /** The spans in which other signals' events need this one's samples. */
  final List<Span> wanted = new ArrayList<>();

  private long tailStart;

  /** Takes the archive's meter as it was before the run, and as it is now. */
  SignalDraft(
      String name,
      Ledger.Signal old,
      SignalChange change,
      Set<Integer> purged,
      HourMeter oldMeter,
      HourMeter meter) {
    this.name = name;
    this.old = old;
    List<Coverage> before = change.before();
    List<Coverage> now = change.now();
    coverage = Coverage.writeAll(now);
    runs = Coverage.runsOf(now);
    marks = Coverage.marksOf(now);
    blocks = BlockTree.cut(runs, marks, new HourMeter(Coverage.hoursOf(now)), meter);
    changed = change.changed();
    doubtful = change.doubtful();
    lost = lostOf(now, purged).within(beforeTail());
    Spans oldRuns = Coverage.runsOf(before);
    reborn = oldRuns.isEmpty() != runs.isEmpty() || oldRuns.hull().start() != runs.hull().start();
    List<Block> earlier =
        BlockTree.cut(
            oldRuns, Coverage.marksOf(before), new HourMeter(Coverage.hoursOf(before)), oldMeter);
    incomplete =
        spansOf(
            Stream.concat(earlier.stream(), blocks.stream())
                .filter(block -> lost.overlaps(block.span()))
                .toList());
    stale = old.pending().plus(touchedSince(earlier));
    tailStart = firstOpen().context().start();
  }

  Span extent() {
    return runs.hull();
  }

  /** The times for which samples must come from the archive, as the stored tail lacks them. */
  Span beforeTail() {
    return new Span(Span.ALL.start(), old.tailStart());
  }

  /** A tail cannot grow backwards: the samples before it are not at hand. */
  long tailStart() {
    return Math.max(tailStart, old.tailStart());
  }

  boolean missesLateData() {
    return changed.list().stream().anyMatch(leftOut::overlaps);
  }

  /** Where samples that came again may have been corrected, and are not analysed for all that. */
  Spans unchecked() {
    return doubtful.minus(replaced).minus(pending);
  }

  /** Whether the signal list now has all its stored blocks analysed otherwise. */
  boolean isRelisted() {
    return inputs.own() != old.inputs().own() && !old.coverage().isEmpty();
  }

  /** By whole periods, as the stored pieces may be those of another release's blocks. */
  void outdateAll(Periods periods) {
    stale = stale.plus(spansOf(blocks).covering(periods));
  }

  /** The first time at which its results are out of date; the end of time if there is none. */
  long staleFrom() {
    return stale.isEmpty() ? Span.ALL.end() : stale.hull().start();
  }

  long staleMarks() {
    return stale.list().stream().mapToLong(span -> BlockTree.marksIn(span, marks)).sum();
  }

  /** Outdates the blocks whose events are or were held against any sample of the partner. */
  void outdateByAllOf(Partner partner, SignalDraft other) {
    Spans samples = other.runs.plus(other.changed);
    List<Block> touched = new ArrayList<>(blocks);
    touched.removeIf(block -> !samples.overlaps(partner.reach(block, extent())));
    stale = stale.plus(spansOf(touched));
  }

  /** Outdates the blocks whose events could be held against samples of the partner that changed. */
  void outdateBy(Partner partner, SignalDraft other) {
    List<Block> touched = new ArrayList<>(blocks);
    touched.removeIf(block -> !isTouched(block, other, partner.reach(block, extent())));
    stale = stale.plus(spansOf(touched));
    unwitnessed = unwitnessed.plus(other.lost);
  }

  /**
   * Settles which blocks this run analyses. Results stay as they are where samples are lost, by
   * whole pieces (a block's part of a period), and where a partner's are, unless own samples
   * changed.
   *
   * @param forced whether to analyse the window also where nothing is out of date
   */
  void choose(Span window, boolean forced, Periods periods) {
    Spans asked = forced ? Spans.of(window) : stale.within(window);
    Spans redone = asked.minus(incomplete).plus(asked.minus(covering(lost, periods, 0)));
    Spans renewed = covering(changed.plus(old.pending()), periods, 1);
    leftOut = asked.minus(redone);
    replaced = redone.minus(covering(unwitnessed, periods, 0).minus(renewed));
    pending = stale.minus(Spans.of(window));
    analysed =
        blocks.stream()
            .filter(block -> replaced.within(block.span()).list().stream().anyMatch(runs::overlaps))
            .toList();
  }

  /** Asks the partner for its samples: now for the analysed blocks, and later for the open ones. */
  void callOn(Partner partner, SignalDraft other) {
    analysed.forEach(block -> other.wanted.add(partner.reach(block, extent())));
    boolean alive = !runs.isEmpty() && extent().end() >= other.firstOpen().context().start();
    if (alive) {
      int earliest = other.marks.length - LONGEST_TAIL_MARKS;
      long from = partner.reach(firstOpen(), extent()).start();
      other.tailStart =
          Math.min(other.tailStart, earliest < 0 ? from : Math.max(from, other.marks[earliest]));
    }
  }

  private Block firstOpen() {
    int first = blocks.size() - 1;
    while (first > 0 && blocks.get(first - 1).isOpen()) {
      first--;
    }
    return first < 0 ? new Block(Span.ALL, Span.ALL, Span.ALL) : blocks.get(first);
  }

  /** The blocks that see a change, and those that came or went because the tree changed. */
  private Spans touchedSince(List<Block> earlier) {
    Set<Block> gone = new HashSet<>(earlier);
    List<Block> touched = new ArrayList<>();
    for (Block block : blocks) {
      if (!gone.remove(block) || isTouched(block, this, block.context())) {
        touched.add(block);
      }
    }
    touched.addAll(gone);
    return spansOf(touched);
  }

  /**
   * Whether a block must be analysed again for what it sees of a signal. A mere doubt is no reason
   * to replace results that were made with samples which are now lost.
   */
  private boolean isTouched(Block block, SignalDraft signal, Span seen) {
    return signal.changed.overlaps(seen)
        || (signal.doubtful.overlaps(seen) && !lost.overlaps(block.context()));
  }

  /** The runs of the purged files, but for those of which a copy is still there. */
  private static Spans lostOf(List<Coverage> all, Set<Integer> purged) {
    List<Coverage> gone = all.stream().filter(one -> purged.contains(one.file())).toList();
    if (gone.isEmpty()) {
      return Spans.NONE;
    }
    CoverageIndex there =
        new CoverageIndex(all.stream().filter(one -> !purged.contains(one.file())).toList());
    return Coverage.runsOf(gone.stream().filter(one -> !there.hold(one)).toList());
  }

  /** The whole periods that hold the spans, and those within so many microseconds before them. */
  private static Spans covering(Spans spans, Periods periods, int before) {
    return new Spans(
        spans.list().stream()
            .map(periods::covering)
            .map(span -> periods.covering(new Span(span.start() - before, span.end())))
            .toList());
  }

  private static Spans spansOf(List<Block> blocks) {
    return new Spans(blocks.stream().map(Block::span).toList());
  }
}
