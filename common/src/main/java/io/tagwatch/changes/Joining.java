package io.tagwatch.changes;

import io.tagwatch.changes.Plateaus.Range;
import java.util.ArrayList;
import java.util.List;

/** Joins the pieces of one transition: the tail of a lag, the swings of ringing, a staircase. */
final class Joining {
  private static final int LEAST_STAIRS = 3;
  private static final int LONGEST_TREAD = 100;

  private Joining() {}

  static List<Transition> join(List<Transition> pieces, Curve curve) {
    List<Transition> joined = new ArrayList<>();
    for (int first = 0, next = 1; first < pieces.size(); first = next++) {
      while (next < pieces.size() && continues(pieces.subList(first, next), pieces.get(next))) {
        next++;
      }
      int turn = turn(pieces.subList(first, next));
      if (turn > 0) {
        joined.add(united(pieces, first, first + turn, curve));
      }
      joined.add(united(pieces, first + turn, next, curve));
    }
    return withoutStairs(joined, curve);
  }

  private static boolean continues(List<Transition> group, Transition next) {
    Transition last = group.get(group.size() - 1);
    double largest = 0;
    for (Transition piece : group) {
      largest = Math.max(largest, Math.abs(piece.after() - group.get(0).before()));
    }
    int pause = next.from() - last.to();
    double size = Math.abs(next.size());
    if (size <= 0.35 * largest && pause <= 2.5 * next.extent() + last.duration() / 2.0) {
      return true;
    }
    if (!next.isInDirectionOf(last)) {
      return size <= 1.1 * largest && pause <= 0.75 * next.extent() + 2;
    }
    // A sharp move that comes in the course of a slow one is an event of its own.
    boolean abrupt = size > largest / 2 && last.duration() > 16 * next.extent();
    return !abrupt && pause <= Math.max(last.duration(), next.duration()) / 2 + 2;
  }

  /** An excursion that comes back is two changes: after how many pieces it turns, or zero. */
  private static int turn(List<Transition> group) {
    double origin = group.get(0).before();
    int farthest = 0;
    for (int k = 1; k < group.size(); k++) {
      if (Math.abs(group.get(k).after() - origin)
          > Math.abs(group.get(farthest).after() - origin)) {
        farthest = k;
      }
    }
    double net = group.get(group.size() - 1).after() - origin;
    return Math.abs(net) < 0.25 * Math.abs(group.get(farthest).after() - origin) ? farthest + 1 : 0;
  }

  private static Transition united(List<Transition> all, int first, int end, Curve curve) {
    Range plateau =
        new Range(
            first == 0 ? 0 : all.get(first - 1).to(),
            end == all.size() ? curve.size() : all.get(end).from());
    Transition head = all.get(first);
    return new Placement(curve).levelled(plateau, head.from(), all.get(end - 1).to(), head.width());
  }

  /** Several moves one way in quick succession, with calm before and after, are one. */
  private static List<Transition> withoutStairs(List<Transition> moves, Curve curve) {
    List<Transition> joined = new ArrayList<>();
    for (int first = 0; first < moves.size(); ) {
      int calm = moves.get(first).from() - (first == 0 ? 0 : moves.get(first - 1).to());
      int end = first + 1;
      while (end < moves.size()
          && moves.get(end).isInDirectionOf(moves.get(first))
          && moves.get(end).from() - moves.get(end - 1).to() <= Math.min(LONGEST_TREAD, calm / 3)) {
        end++;
      }
      end = end - first >= LEAST_STAIRS ? end : first + 1;
      joined.add(united(moves, first, end, curve));
      first = end;
    }
    return joined;
  }
}
