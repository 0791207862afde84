package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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

  /**
   * A block that is analysed, or loaded for partners.
   *
   * @param load the span whose samples it needs
   * @param weight its work in marks of {@value Coverage#SAMPLES_PER_MARK} samples; none is free
   * @param follows whether the signal's block before it is a member too
   */
  record Member(Block block, boolean analysed, Span load, long weight, boolean follows)
      implements Serializable {}

  /** Takes the members of all signals. A small run still gets enough partitions for every core. */
  UnitCutter(Stream<Member> members, int cores) {
    long marks = members.filter(Member::analysed).mapToLong(Member::weight).sum();
    marksPerPartition = Math.max(16, Math.min(PARTITION_MARKS, marks / (2L * cores) + 1));
  }

  static List<Member> membersOf(SignalDraft draft) {
    Set<Block> analysed = new HashSet<>(draft.analysed);
    List<Member> members = new ArrayList<>();
    boolean follows = false;
    for (Block block : draft.blocks) {
      boolean own = analysed.contains(block);
      boolean needed = own || draft.wanted.overlaps(block.span());
      if (needed) {
        Span load = own ? block.context() : draft.wanted.within(block.span()).hull();
        long weight = BlockTree.marksIn(block.span(), draft.now.marks) + 1L;
        members.add(new Member(block, own, load, weight, follows));
      }
      follows = needed;
    }
    return members;
  }

  int partitions() {
    return partitions;
  }

  /** Takes the members of one signal. */
  List<Unit> cut(List<Member> members) {
    long most = Math.min(UNIT_MARKS, marksPerPartition);
    List<Unit> units = new ArrayList<>();
    for (int from = 0, to = 0; from < members.size(); from = to) {
      long marks = 0;
      do {
        marks += members.get(to++).weight();
      } while (to < members.size() && members.get(to).follows() && marks < most);
      units.add(deal(members.subList(from, to), marks));
    }
    return ordered(units);
  }

  private Unit deal(List<Member> members, long marks) {
    long partition = marksDealt / marksPerPartition;
    marksDealt += marks;
    partitions = Math.toIntExact(partition + 1);
    return new Unit(
        (partition << 32) | serial++,
        new Spans(members.stream().map(member -> member.block().span()).toList()).hull(),
        new Spans(members.stream().map(Member::load).toList()).hull(),
        members.stream().filter(Member::analysed).map(Member::block).toList());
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
}
