package io.tagwatch.peers.bins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.impulse.Impulse;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Sparse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BinnedHistoryTest {
  private static final Span HOUR = new Span(0, Span.HOUR);

  /** An hour at 1 Hz, whose quarters read a billion and 0, 1, 2 and 3, with a little noise. */
  private static double[] staircase() {
    return IntStream.range(0, 3600)
        .mapToDouble(i -> 1e9 + Math.floorDiv(i, 900) + (i % 2 == 0 ? 0.01 : -0.01))
        .toArray();
  }

  private static BinCollector collector(double[] values, List<Impulse> impulses) {
    Samples samples = Samples.everySecond(values);
    return new BinCollector(
        samples, Preparation.of(samples, SignalSpec.UNLISTED), impulses, SignalSpec.Bounds.NONE);
  }

  @Test
  void impulsesAndBadSamplesMoveNoLevelAndALargeOffsetCostsNoPrecision() {
    double[] values = staircase();
    values[100] += 500;
    Arrays.fill(values, 1800, 2700, Double.NaN);
    PieceBins piece = collector(values, List.of(new Impulse(100 * Span.SECOND, 500))).collect(HOUR);
    BinnedHistory history = history(List.of(piece), Spans.NONE, Spans.NONE);

    assertThat(Sparse.known(history.levels(HOUR)))
        .containsExactly(new double[] {1e9, 1e9 + 1, 1e9 + 3}, within(1e-3));
    assertThat(history.impulses(HOUR)).containsExactly(1, 0, Double.NaN, 0);
    assertThat(history.roughness(HOUR)[0]).isCloseTo(500, within(5.0));
  }

  @Test
  void binThatTwoStoredPiecesShareIsJoinedByTheirShares() throws IOException {
    double[] values = staircase();
    Arrays.fill(values, 0, 300, 1e9 + 3);
    BinCollector collector = collector(values, List.of());
    List<PieceBins> pieces = new ArrayList<>();
    for (Span part :
        List.of(new Span(0, 300 * Span.SECOND), new Span(300 * Span.SECOND, Span.HOUR))) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      collector.collect(part).write(new DataOutputStream(bytes));
      pieces.add(
          PieceBins.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()))));
    }

    assertThat(history(pieces, Spans.NONE, Spans.NONE).levels(HOUR))
        .containsExactly(new double[] {1e9 + 1, 1e9 + 1, 1e9 + 2, 1e9 + 3}, within(1e-3));
  }

  @Test
  void frozenBinsHaveOnlyARoughnessAndThoseOutOfServiceNothing() {
    PieceBins piece = collector(staircase(), List.of()).collect(HOUR);
    BinnedHistory history =
        history(
            List.of(piece), Spans.of(new Span(0, 1)), Spans.of(new Span(Span.HOUR - 1, Span.HOUR)));

    assertThat(Sparse.count(history.levels(HOUR))).isEqualTo(2);
    assertThat(Sparse.count(history.roughness(HOUR))).isEqualTo(3);
    assertThat(history.hours(HOUR)[0]).isNaN();
    assertThat(
            history(List.of(piece), Spans.NONE, Spans.of(new Span(0, 1)))
                .hours(new Span(-Span.HOUR, Span.HOUR))[1])
        .isCloseTo(1e9 + 2, within(1e-3));
  }

  private static BinnedHistory history(List<PieceBins> pieces, Spans frozen, Spans absent) {
    return new BinnedHistory(new BinnedDays(pieces, absent, 0), Periods.DAYS.at(0), 0, frozen);
  }

  @Test
  void aTermSeesOnlyHoursOfItsOlderDaysAndNothingBeyondItsView() {
    BinnedDays days =
        new BinnedDays(List.of(collector(staircase(), List.of()).collect(HOUR)), Spans.NONE, 0);
    BinnedHistory later = new BinnedHistory(days, new Span(0, 2 * Span.DAY), Span.DAY, Spans.NONE);

    assertThat(later.hours(HOUR)[0]).isCloseTo(1e9 + 1.5, within(1e-3));
    assertThat(Sparse.count(later.levels(HOUR))).isZero();
    assertThat(new BinnedHistory(days, Periods.DAYS.at(-1), 0, Spans.NONE).hours(HOUR)[0]).isNaN();
  }
}
