package io.tagwatch.analysis;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.changes.ChangePoint.Kind;
import io.tagwatch.multiscale.MultiscaleDetector;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.prepare.Prepared;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The change points in and around a block, placed so that each belongs to exactly one block.
 *
 * <p>Two neighbours see a change near their edge in different surroundings, and may put its onset a
 * few samples apart, each on its own side. So both look again at the very same samples around the
 * edge, and that view says on which side it lies.
 *
 * <p>Values with no derivation are judgements, which no score in docs/accuracy.md measures.
 */
final class BlockChanges {
  /**
   * A block has at least this much context on each side, unless the data ends there. With more the
   * two views could differ; with less they lose the widest windows.
   */
  private static final int SHARED = 4000;

  /** Or for this long, if its samples are slow. */
  private static final long SHARED_TIME = Terms.LENGTH;

  /**
   * A change this near an edge may be looked at again. Nearer lets the onset of a slow ramp fall in
   * both blocks or neither; farther costs time, and leaves the shared view little flank.
   */
  private static final int DISPUTED = SHARED / 4;

  /**
   * Samples by which two views of one event may miss each other. Fewer leave a faint step
   * unmatched; more match it with a neighbour.
   */
  private static final int SLACK = 128;

  /**
   * The second look has less to go by and only places what is found, so it has this many times the
   * sensitivity. Less misses the change in dispute; more offers false ones to match.
   */
  private static final double KEENER = 2;

  private final Samples samples;
  private final SignalSpec spec;
  private final double sensitivity;

  BlockChanges(Samples withContext, SignalSpec spec, double sensitivity) {
    this.samples = withContext;
    this.spec = spec;
    this.sensitivity = sensitivity;
  }

  List<ChangePoint> find(Prepared prepared, Span block) {
    List<ChangePoint> changes =
        new ArrayList<>(MultiscaleDetector.of(prepared, sensitivity, spec.minChange()));
    if (samples.size() > SHARED || spansMoreThan(SHARED_TIME)) {
      arbitrate(changes, block.start());
      arbitrate(changes, block.end());
    }
    // The end of the context is not the end of the data.
    if (samples.size() - samples.indexAt(block.end()) >= SHARED) {
      changes.replaceAll(ChangePoint::settled);
    }
    changes.sort(Comparator.comparingLong(ChangePoint::time));
    return changes;
  }

  private boolean spansMoreThan(long length) {
    return samples.size() > 0 && samples.times()[samples.size() - 1] - samples.times()[0] > length;
  }

  private void arbitrate(List<ChangePoint> changes, long edge) {
    int at = samples.indexAt(edge);
    if (at == 0
        || at == samples.size()
        || changes.stream().noneMatch(change -> isNear(change, at))) {
      return;
    }
    Samples shared =
        samples
            .slice(Math.max(0, at - SHARED), Math.min(samples.size(), at + SHARED))
            .within(new Span(edge - SHARED_TIME, edge + SHARED_TIME));
    List<ChangePoint> rulings =
        MultiscaleDetector.of(Preparation.of(shared, spec), KEENER * sensitivity, 0);
    List<ChangePoint> seen = List.copyOf(changes);
    for (int k = 0; k < seen.size(); k++) {
      ChangePoint change = seen.get(k);
      for (ChangePoint ruling : rulings) {
        if (isNear(change, at)
            && (change.time() < edge) != (ruling.time() < edge)
            && isClosest(ruling, change, rulings)
            && isClosest(change, ruling, seen)) {
          changes.set(k, change.startingAt(ruling.time()));
        }
      }
    }
  }

  /** An onset is in doubt by no more than the slack and twice what the change took. */
  private boolean isNear(ChangePoint change, int edge) {
    int onset = samples.indexAt(change.time());
    return Math.abs(onset - edge)
        <= Math.min(DISPUTED, SLACK + 2L * (samples.indexAt(change.end()) - onset));
  }

  /** Whether {@code candidate} is the same event as {@code target}, and no rival is more so. */
  private boolean isClosest(ChangePoint candidate, ChangePoint target, List<ChangePoint> rivals) {
    long distance = Math.abs(candidate.time() - target.time());
    return isSameEvent(candidate, target)
        && rivals.stream()
            .noneMatch(
                rival ->
                    isSameEvent(rival, target)
                        && Math.abs(rival.time() - target.time()) < distance);
  }

  private boolean isSameEvent(ChangePoint one, ChangePoint other) {
    return (one.kind() == Kind.NOISE) == (other.kind() == Kind.NOISE)
        && (one.after() > one.before()) == (other.after() > other.before())
        && samples.indexAt(one.time()) <= samples.indexAt(other.end()) + SLACK
        && samples.indexAt(other.time()) <= samples.indexAt(one.end()) + SLACK;
  }
}
