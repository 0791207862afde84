package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Groups the blocks that a run needs into units, and deals the units out to shuffle partitions of
 * about equal work. Neither grouping has any effect on the results.
 */
final class UnitCutter {
  /** About a million samples: 17 MB unpacked, of which 2% are context shuffled twice. */
  private static final int UNIT_MARKS = 512;

  /** About four million samples, or a second or two of work. */
  private static final long PARTITION_MARKS = 2048;

  private final long marksPerPartition;
  private long marksDealt;
  private int serial;
  private int partitions = 1;

  /** A small run still gets enough partitions for every core. */
  UnitCutter(List<SignalDraft> drafts, int cores) {
    long marks = 0;
    for (SignalDraft draft : drafts) {
      for (Block block : draft.analysed) {
        marks += weight(block, draft);
      }
    }
    marksPerPartition = Math.max(16, Math.min(PARTITION_MARKS, marks / (2L * cores) + 1));
  }

  int partitions() {
    return partitions;
  }

  List<Unit> cut(SignalDraft draft) {
    Set<Block> analysed = new HashSet<>(draft.analysed);
    Spans wanted = new Spans(draft.wanted);
    List<Unit> units = new ArrayList<>();
    List<Block> members = new ArrayList<>();
    List<Span> loads = new ArrayList<>();
    long marks = 0;
    for (Block block : draft.blocks) {
      boolean needed = analysed.contains(block) || wanted.overlaps(block.span());
      if (!members.isEmpty() && (!needed || marks >= Math.min(UNIT_MARKS, marksPerPartition))) {
        units.add(deal(members, loads, analysed, marks));
        marks = 0;
      }
      if (needed) {
        members.add(block);
        loads.add(analysed.contains(block) ? block.context() : wanted.within(block.span()).hull());
        marks += weight(block, draft);
      }
    }
    if (!members.isEmpty()) {
      units.add(deal(members, loads, analysed, marks));
    }
    return ordered(units);
  }

  /** Makes a unit of the members, and empties the lists for the next. */
  private Unit deal(List<Block> members, List<Span> loads, Set<Block> analysed, long marks) {
    long partition = marksDealt / marksPerPartition;
    marksDealt += marks;
    partitions = Math.toIntExact(partition + 1);
    Span core = new Spans(members.stream().map(Block::span).toList()).hull();
    Unit unit =
        new Unit(
            (partition << 32) | serial++,
            core,
            new Spans(loads).hull(),
            members.stream().filter(analysed::contains).toList());
    members.clear();
    loads.clear();
    return unit;
  }

  /** Widens loads until their starts and their ends both rise, so that they can be searched. */
  private static List<Unit> ordered(List<Unit> units) {
    for (int i = 1; i < units.size(); i++) {
      Span load = units.get(i).load();
      long end = Math.max(load.end(), units.get(i - 1).load().end());
      units.set(i, withLoad(units.get(i), new Span(load.start(), end)));
    }
    for (int i = units.size() - 2; i >= 0; i--) {
      Span load = units.get(i).load();
      long start = Math.min(load.start(), units.get(i + 1).load().start());
      units.set(i, withLoad(units.get(i), new Span(start, load.end())));
    }
    return List.copyOf(units);
  }

  private static Unit withLoad(Unit unit, Span load) {
    return new Unit(unit.key(), unit.core(), load, unit.blocks());
  }

  /** A block's work in marks of {@value Coverage#SAMPLES_PER_MARK} samples; no block is free. */
  private static long weight(Block block, SignalDraft draft) {
    return BlockTree.marksIn(block.span(), draft.marks) + 1L;
  }
}
