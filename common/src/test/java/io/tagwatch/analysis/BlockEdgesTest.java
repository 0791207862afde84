package io.tagwatch.analysis;

import static io.tagwatch.prepare.Signals.ramp;
import static io.tagwatch.prepare.Signals.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class BlockEdgesTest {
  private static final int LENGTH = 30_000;
  private static final int ONSET = 15_000;
  private static final int CONTEXT = 4096;

  /** What two blocks that meet at {@code edge} report between them. */
  private static List<ChangePoint> inTwoBlocks(double[] values, int edge) {
    Samples samples = Samples.everySecond(values);
    List<ChangePoint> changes = new ArrayList<>(inBlock(samples, 0, edge));
    changes.addAll(inBlock(samples, edge, values.length));
    return changes;
  }

  private static List<ChangePoint> inBlock(Samples all, int from, int to) {
    Samples seen = all.slice(Math.max(0, from - CONTEXT), Math.min(all.size(), to + CONTEXT));
    Span block = new Span(from * Span.SECOND, to * Span.SECOND);
    return new BlockChanges(seen, SignalSpec.UNLISTED, 1)
        .find(Preparation.of(seen, SignalSpec.UNLISTED), block).stream()
            .filter(change -> block.contains(change.time()))
            .toList();
  }

  private static void assertOnceWhereverTheEdgeIs(BiFunction<Integer, double[], Double> signal) {
    for (int seed = 0; seed < 12; seed++) {
      double[] noise = Noise.autoregressive(Noise.seeded(seed), LENGTH, 0.8);
      double[] values = values(LENGTH, i -> signal.apply(i, noise));
      int placed =
          (int) (inBlock(Samples.everySecond(values), 0, LENGTH).get(0).time() / Span.SECOND);
      for (int offset : new int[] {-3000, -20, -5, -1, 0, 1, 2, 6, 20, 200, 3000}) {
        assertThat(inTwoBlocks(values, placed + offset))
            .as("seed %d, edge %d after the onset", seed, offset)
            .hasSize(1)
            .noneMatch(ChangePoint::provisional);
      }
    }
  }

  @Test
  void stepOnBlockEdgeIsReportedOnce() {
    assertOnceWhereverTheEdgeIs((i, noise) -> noise[i] + 10 * ramp(i, ONSET, 1));
  }

  @Test
  void faintStepOnBlockEdgeIsReportedOnce() {
    assertOnceWhereverTheEdgeIs((i, noise) -> noise[i] + 2.5 * ramp(i, ONSET, 1));
  }

  @Test
  void rampOnBlockEdgeIsReportedOnce() {
    assertOnceWhereverTheEdgeIs((i, noise) -> noise[i] + 9 * ramp(i, ONSET, 500));
  }

  @Test
  void changeOfNoiseOnBlockEdgeIsReportedOnce() {
    assertOnceWhereverTheEdgeIs((i, noise) -> noise[i] * (i < ONSET ? 1 : 4));
  }

  @Test
  void stepOfAHeldSignalOnBlockEdgeIsReportedOnce() {
    assertOnceWhereverTheEdgeIs((i, noise) -> noise[i / 20] + 10 * ramp(i, ONSET, 1));
  }

  @Test
  void edgeMakesNoFinding() {
    double[] walk = Noise.randomWalk(Noise.seeded(1), LENGTH);
    for (int edge = 1000; edge < LENGTH; edge += 2000) {
      assertThat(inTwoBlocks(walk, edge)).isEmpty();
    }
  }
}
