package io.tagwatch.hybrid;

import static io.tagwatch.detect.Figures.BLOCK;
import static io.tagwatch.detect.Figures.amplified;
import static io.tagwatch.detect.Figures.assertFigure;
import static io.tagwatch.detect.Figures.perMillion;
import static io.tagwatch.detect.Figures.positions;
import static io.tagwatch.detect.Figures.share;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.series.Samples;
import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's experiment: 144 samples of N(30, 1), with a bump of 6 over five samples. */
class HybridTest {
  private static final int TRIALS = 1000;

  private final HybridDetector detector = new HybridDetector(HybridSettings.defaults());

  @ParameterizedTest
  @CsvSource({"default, 0.01", "published, 0.03"})
  void bumpBelongsToItsOwnSignalUnlessThePartnerHasItToo(String name, double mostShared) {
    HybridDetector either =
        name.equals("default") ? detector : new HybridDetector(HybridSettings.paper());
    double right = share(TRIALS, r -> owns(either, bump(r, 70), noise(r)));
    double wrong = share(TRIALS, r -> owns(either, noise(r), bump(r, 70)));
    double shared = share(TRIALS, r -> owns(either, bump(r, 70), bump(r, 70)));
    double lagged = share(TRIALS, r -> owns(either, bump(r, 70), bump(r, 65 + r.nextInt(11))));
    assertFigure("hybrid " + name + ", right signal", right).isGreaterThanOrEqualTo(0.98);
    assertFigure("hybrid " + name + ", wrong signal", wrong).isLessThanOrEqualTo(0.01);
    assertFigure("hybrid " + name + ", shared", shared).isLessThanOrEqualTo(mostShared);
    assertFigure("hybrid " + name + ", lagged", lagged).isLessThanOrEqualTo(mostShared);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9, 0.99})
  void levelOneIsQuietOnNoise(double phi) {
    assertFigure(
            "hybrid, false per million, AR " + phi,
            perMillion(detector, 20, random -> Noise.autoregressive(random, BLOCK, phi)))
        .isLessThanOrEqualTo(15);
  }

  @Test
  void publishedGateIsOpenOnMuchOfPureNoise() {
    double open = HoltGate.open(Noise.white(Noise.seeded(1), 20_000)).cardinality() / 20_000.0;
    assertFigure("hybrid, published gate open", open).isBetween(0.37, 0.47);
  }

  @Test
  void steepRampIsOneEventAndMoreNoiseIsNone() {
    double[] values = amplified(Noise.white(Noise.seeded(2), 30_000), 20_000, 25_000, 10);
    Arrays.setAll(values, i -> values[i] + 3 * Math.max(0, Math.min(i - 4999, 200)));
    List<Integer> found = positions(detector, values);
    assertThat(found).hasSize(1);
    assertThat(found.get(0)).isBetween(4999, 5002);
  }

  @Test
  void distanceSwapsUpAndDownForAnOppositePartner() {
    Deviations up = Deviations.of(4, k -> new double[] {12, 1, -16, -2}[k], 2.5);
    assertThat(up).isEqualTo(new Deviations(3, 4));
    assertThat(up.distance(Deviations.NONE, 1)).isEqualTo(5);
    assertThat(up.distance(new Deviations(4, 3), -1)).isZero();
    assertThat(up.distance(new Deviations(4, 3), 0)).isZero();
    assertThat(up.distance(new Deviations(4, 3), 1)).isPositive();
  }

  @Test
  void majorityIgnoresPartnersThatCannotTell() {
    assertThat(Origin.majority(List.of())).isEqualTo(Origin.UNKNOWN);
    assertThat(Origin.majority(List.of(Origin.UNKNOWN, Origin.UNKNOWN, Origin.OWN)))
        .isEqualTo(Origin.OWN);
    assertThat(Origin.majority(List.of(Origin.OWN, Origin.SHARED, Origin.OWN)))
        .isEqualTo(Origin.OWN);
    assertThat(Origin.majority(List.of(Origin.OWN, Origin.SHARED))).isEqualTo(Origin.SHARED);
  }

  /** Whether any event within the paper's window of the bump is called the signal's own. */
  private static boolean owns(HybridDetector detector, double[] own, double[] partner) {
    Series series = Series.everySecond(own);
    Span near = new Span(68 * Span.SECOND, 97 * Span.SECOND);
    return detector.detect(series).stream()
        .filter(event -> near.overlaps(new Span(event.start(), event.end())))
        .map(event -> detector.probe(series, event.time(), event.end()))
        .anyMatch(
            probe ->
                detector.judge(probe, Samples.everySecond(partner), 1, 0).origin() == Origin.OWN);
  }

  private static double[] noise(Random random) {
    return Noise.withStep(Noise.white(random, 144), 0, 30);
  }

  private static double[] bump(Random random, int at) {
    return Noise.withStep(Noise.withStep(noise(random), at, 6), at + 5, -6);
  }
}
