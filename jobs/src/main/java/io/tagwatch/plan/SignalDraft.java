package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One signal while a run is planned: first what changed in it, then which blocks that touches. */
final class SignalDraft {
  /** How far back a tail reaches for a slower partner's sake: about a million samples. */
  static final int LONGEST_TAIL_MARKS = 512;

  final SignalCoverage coverage;

  /** Its coverage after the run. */
  final MergedCoverage now;

  final List<Block> blocks;

  private final SignalBrief brief;
  private final SignalChange change;
  private final LostSamples losses;

  /** The blocks, as cut before and as cut now, that had any of those samples. */
  private final Spans incomplete;

  /** Where the samples of a partner are lost. */
  private Spans unwitnessed = Spans.NONE;

  /** Where stored results are out of date. */
  private Spans stale;

  Spans replaced = Spans.NONE;
  Spans pending = Spans.NONE;
  Spans leftOut = Spans.NONE;
  List<Block> analysed = List.of();

  /** The spans in which other signals' events need this one's samples. */
  Spans wanted = Spans.NONE;

  private long tailStart;

  /** The start of the first context in which losses were looked for. */
  private long searchedFrom = Span.ALL.end();

  /** Takes the archive's meter as it was before the run, and as it is now. */
  SignalDraft(
      SignalCoverage coverage,
      SignalBrief brief,
      FileFates fates,
      HourMeter oldMeter,
      HourMeter meter) {
    this.coverage = coverage;
    this.brief = brief;
    List<Coverage> files = fates.coverageAfterRun(coverage);
    now = coverage.past().plus(files, fates.former());
    blocks = now.blocks(meter);
    change = SignalChange.of(coverage, fates);
    losses = LostSamples.of(files, fates.purged(), brief.beforeTail());
    List<Block> earlier = coverage.past().plus(coverage.stored(), fates.former()).blocks(oldMeter);
    incomplete =
        spansOf(
            Stream.concat(earlier.stream(), blocks.stream())
                .filter(block -> losses.spans().overlaps(block.span()))
                .toList());
    stale = brief.pending().plus(touchedSince(earlier));
    tailStart = firstOpen().context().start();
  }

  /** From when on it takes every file's coverage for the draft to be right from a time on. */
  long restsOn(long from) {
    return losses.restOn(Math.min(from, searchedFrom));
  }

  /** A tail cannot grow backwards: the samples before it are not at hand. */
  long tailStart() {
    return Math.max(tailStart, brief.oldTailStart());
  }

  boolean missesLateData() {
    return change.changed().list().stream().anyMatch(leftOut::overlaps);
  }

  /** Where samples that came again may have been corrected, and are not analysed for all that. */
  Spans unchecked() {
    return change.doubtful().minus(replaced).minus(pending);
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
    return stale.list().stream().mapToLong(span -> BlockTree.marksIn(span, now.marks)).sum();
  }

  /** Outdates the blocks whose events are or were held against any sample of the partner. */
  void outdateByAllOf(Partner partner, PartnerNews other) {
    Spans samples = other.runs().plus(other.change().changed());
    List<Block> touched = new ArrayList<>(blocks);
    touched.removeIf(block -> !samples.overlaps(partner.reach(block, extent())));
    stale = stale.plus(spansOf(touched));
  }

  /** Outdates the blocks whose events could be held against samples of the partner that changed. */
  void outdateBy(Partner partner, PartnerNews other) {
    List<Block> touched = new ArrayList<>(blocks);
    touched.removeIf(block -> !isTouched(block, other.change(), partner.reach(block, extent())));
    stale = stale.plus(spansOf(touched));
    unwitnessed = unwitnessed.plus(other.lost());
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
    Spans redone = asked.minus(incomplete).plus(asked.minus(covering(losses.spans(), periods, 0)));
    Spans renewed = covering(change.changed().plus(brief.pending()), periods, 1);
    leftOut = asked.minus(redone);
    replaced = redone.minus(covering(unwitnessed, periods, 0).minus(renewed));
    pending = stale.minus(Spans.of(window));
    analysed =
        blocks.stream()
            .filter(
                block -> replaced.within(block.span()).list().stream().anyMatch(now.runs::overlaps))
            .toList();
  }

  /** Asks the partner for its samples: now for the analysed blocks, and later for the open ones. */
  Optional<PartnerCall> callOn(Partner partner) {
    if (now.runs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new PartnerCall(
            new Spans(analysed.stream().map(block -> partner.reach(block, extent())).toList()),
            partner.reach(firstOpen(), extent()).start(),
            extent().end()));
  }

  void answer(PartnerCall call) {
    wanted = wanted.plus(call.wanted());
    boolean alive = call.end() >= firstOpen().context().start();
    if (alive) {
      int earliest = now.marks.length - LONGEST_TAIL_MARKS;
      long from = earliest < 0 ? call.tailFrom() : Math.max(call.tailFrom(), now.marks[earliest]);
      tailStart = Math.min(tailStart, from);
    }
  }

  private Span extent() {
    return now.runs.hull();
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
      if (!gone.remove(block) || isTouched(block, change, block.context())) {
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
  private boolean isTouched(Block block, SignalChange signal, Span seen) {
    return signal.changed().overlaps(seen)
        || (signal.doubtful().overlaps(seen) && !hasLosses(block.context()));
  }

  private boolean hasLosses(Span context) {
    if (context.overlaps(brief.beforeTail())) {
      searchedFrom = Math.min(searchedFrom, context.start());
    }
    return losses.spans().overlaps(context);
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
