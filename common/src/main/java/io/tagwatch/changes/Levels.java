package io.tagwatch.changes;

import io.tagwatch.changes.Plateaus.Range;
import io.tagwatch.prepare.Trace;
import java.util.ArrayList;
import java.util.List;

/** The transitions of one trace, found from the narrowest window to the widest. */
final class Levels {
  private record Wander(int width, Range tile, double spread) {}

  /** Two such windows and their flanks still fit in the context of a block. */
  private static final int WIDEST = 1024;

  private static final int LEAST_POINTS = 12;
  private static final int LEAST_TILE = 2048;
  private static final int WINDOWS_PER_TILE = 384;
  private static final double HIGHEST_SCORE = 1e4;

  private final Trace trace;
  private final Curve curve;
  private final List<Wander> wanders = new ArrayList<>();
  private final List<Transition> transitions = new ArrayList<>();

  private Levels(Trace trace, Curve curve) {
    this.trace = trace;
    this.curve = curve;
  }

  /** For a trace that is not to be scanned. */
  static Levels none(Trace trace) {
    return new Levels(trace, new Curve(trace.values()));
  }

  /** Takes the indices at which the noise changes, so that no habit mixes two levels of noise. */
  static Levels find(Trace trace, Curve curve, List<Integer> noiseChanges, Thresholds thresholds) {
    Levels levels = new Levels(trace, curve);
    Plateaus plateaus = new Plateaus(trace.size());
    int widest = trace.size() < LEAST_POINTS ? 0 : Math.min(WIDEST, trace.size() / 4);
    for (int width = 1; width <= widest; width *= 2) {
      WidthScan scan = new WidthScan(trace, curve, plateaus, thresholds, width);
      List<Range> tiles = levels.tiles(width, noiseChanges);
      double[] spreads = scan.scan(tiles);
      for (int k = 0; k < spreads.length; k++) {
        levels.wanders.add(new Wander(width, tiles.get(k), spreads[k]));
      }
    }
    List<Transition> joined = Joining.join(plateaus.transitions(), curve);
    levels.transitions.addAll(Recurrence.withoutHabits(joined, trace, curve));
    return levels;
  }

  static Curve curveOf(Trace trace) {
    return new Curve(Outliers.removed(trace.values(), trace.grain()));
  }

  /** The parts over which a habit is taken: as local as the windows that it needs allow. */
  private List<Range> tiles(int width, List<Integer> noiseChanges) {
    List<Range> tiles = new ArrayList<>();
    int least = Math.max(LEAST_TILE / 4, WINDOWS_PER_TILE / 8 * width);
    int from = 0;
    for (int change : noiseChanges) {
      if (change - from >= least && trace.size() - change >= least) {
        divide(from, change, width, tiles);
        from = change;
      }
    }
    divide(from, trace.size(), width, tiles);
    return tiles;
  }

  private static void divide(int from, int to, int width, List<Range> tiles) {
    long length = (long) to - from;
    long count = Math.max(1, length / Math.max(LEAST_TILE, WINDOWS_PER_TILE * width));
    for (int k = 0; k < count; k++) {
      tiles.add(
          new Range(from + (int) (length * k / count), from + (int) (length * (k + 1) / count)));
    }
  }

  Trace trace() {
    return trace;
  }

  Curve curve() {
    return curve;
  }

  List<Transition> transitions() {
    return transitions;
  }

  /** Whether it was already under way when the trace began, so that its onset is unknown. */
  boolean isUnderWayAtStart(Transition transition) {
    return transition.from() <= transition.duration() / 12 + 2;
  }

  boolean isUnderWayAtEnd(Transition transition) {
    return trace.size() - transition.to() <= transition.duration() / 12 + 2;
  }

  /** The size of a transition over the most that the signal usually wanders in as much time. */
  double score(Transition transition) {
    double wander = curve.precision();
    for (Wander known : wanders) {
      if (known.width() <= Math.max(8, transition.duration() / 2)
          && known.tile().from() < transition.from()
          && transition.from() <= known.tile().to()) {
        wander = Math.max(wander, known.spread());
      }
    }
    return score(transition.size(), wander);
  }

  static double score(double size, double wander) {
    return Math.min(HIGHEST_SCORE, Math.abs(size) / wander);
  }
}
