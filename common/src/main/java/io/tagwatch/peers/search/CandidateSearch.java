package io.tagwatch.peers.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gives each signal of one epoch the few others that are most like it, by approximate nearest
 * neighbours. Signals are compared only within small groups: the leaves of a forest of random
 * partition trees over their sketches, and runs of neighbours by name. So the work grows as n log
 * n.
 */
public final class CandidateSearch {
  /** A plant of up to so many signals is one group, and is searched exactly. */
  private static final int MAX_EXACT = 256;

  private static final int LEAF_SIZE = 48;
  private static final int TREES = 6;

  /** Tags of one machine or loop mostly share a prefix. */
  private static final int NAME_NEIGHBOURS = 16;

  /** Enough for seven models of two predictors each. */
  private static final int BY_LEVELS = 14;

  private static final int BY_MOVES = 10;

  private final List<Sketch> sketches;
  private final Ranking[] byLevels;
  private final Ranking[] byMoves;

  private CandidateSearch(List<Sketch> unordered) {
    sketches = unordered.stream().sorted(Comparator.comparing(Sketch::signal)).toList();
    byLevels = new Ranking[sketches.size()];
    byMoves = new Ranking[sketches.size()];
    Arrays.setAll(byLevels, i -> new Ranking(BY_LEVELS));
    Arrays.setAll(byMoves, i -> new Ranking(BY_MOVES));
  }

  /** The candidates of each signal that has any, in order of name. The input's order is free. */
  public static SortedMap<String, List<String>> among(List<Sketch> sketches) {
    // Among many, a signal with a daily cycle left in it would find peers in all that have one.
    return new CandidateSearch(
            sketches.size() > MAX_EXACT
                ? sketches.stream().filter(Sketch::isFreeOfCycle).toList()
                : sketches)
        .search();
  }

  private SortedMap<String, List<String>> search() {
    int[] all = IntStream.range(0, sketches.size()).toArray();
    int reach = all.length <= MAX_EXACT ? all.length : NAME_NEIGHBOURS;
    compareWithin(all, reach);
    for (int tree = 0; tree < TREES && all.length > MAX_EXACT; tree++) {
      partition(all, tree % 2 == 0 ? Sketch::byMoves : Sketch::byLevels, new Random(tree));
    }
    SortedMap<String, List<String>> candidates = new TreeMap<>();
    for (int i : all) {
      List<String> names =
          IntStream.concat(byLevels[i].members(), byMoves[i].members())
              .distinct()
              .sorted()
              .mapToObj(other -> sketches.get(other).signal())
              .toList();
      if (!names.isEmpty()) {
        candidates.put(sketches.get(i).signal(), names);
      }
    }
    return candidates;
  }

  private interface Likeness {
    double of(Sketch one, Sketch other);
  }

  /** Halves a group by which of two of its members each is more like. */
  private void partition(int[] group, Likeness likeness, Random random) {
    if (group.length <= LEAF_SIZE) {
      compareWithin(group, group.length);
      return;
    }
    Sketch left = sketches.get(group[random.nextInt(group.length)]);
    Sketch right = sketches.get(group[random.nextInt(group.length)]);
    record Placed(int index, double side) {}
    List<Placed> placed = new ArrayList<>();
    for (int i : group) {
      Sketch sketch = sketches.get(i);
      placed.add(new Placed(i, likeness.of(sketch, right) - likeness.of(sketch, left)));
    }
    int[] ordered =
        placed.stream()
            .sorted(Comparator.comparingDouble(Placed::side))
            .mapToInt(Placed::index)
            .toArray();
    partition(Arrays.copyOfRange(ordered, 0, group.length / 2), likeness, random);
    partition(Arrays.copyOfRange(ordered, group.length / 2, group.length), likeness, random);
  }

  private void compareWithin(int[] group, int reach) {
    for (int i = 0; i < group.length; i++) {
      for (int j = i + 1; j < Math.min(group.length, i + 1 + reach); j++) {
        Sketch one = sketches.get(group[i]);
        Sketch other = sketches.get(group[j]);
        double moves = one.byMoves(other);
        if (!one.mayBeRelated(other, moves)) {
          continue;
        }
        double levels = one.byLevels(other);
        byLevels[group[i]].offer(group[j], levels);
        byLevels[group[j]].offer(group[i], levels);
        byMoves[group[i]].offer(group[j], moves);
        byMoves[group[j]].offer(group[i], moves);
      }
    }
  }

  /** The best few so far, best first. */
  private static final class Ranking {
    private final int[] members;
    private final double[] scores;

    Ranking(int size) {
      members = new int[size];
      scores = new double[size];
      Arrays.fill(members, -1);
    }

    void offer(int member, double score) {
      int at = scores.length - 1;
      if (score <= scores[at] || members().anyMatch(known -> known == member)) {
        return;
      }
      for (; at > 0 && score > scores[at - 1]; at--) {
        members[at] = members[at - 1];
        scores[at] = scores[at - 1];
      }
      members[at] = member;
      scores[at] = score;
    }

    IntStream members() {
      return Arrays.stream(members).filter(member -> member >= 0);
    }
  }
}
