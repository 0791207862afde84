package io.tagwatch.hybrid;

import static io.tagwatch.detect.Figures.amplified;
import static io.tagwatch.detect.Figures.assertFigure;
import static io.tagwatch.detect.Figures.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.series.Samples;
import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.series.Status;
import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Level 2 on consolidated changes: 20 sigma in the signal, whose noise is AR(0.8). */
class OriginTest {
  private static final int SIZE = 8000;
  private static final int ONSET = 5500;
  private static final int TRIALS = 100;

  private final HybridDetector detector = new HybridDetector(HybridSettings.defaults());
  private final Random random = Noise.seeded(7);

  @ParameterizedTest
  @CsvSource({
    "step, white, 2, 0",
    "step, white, 200, 25",
    "step, AR, 6, -10",
    "step, walk, 15, 3",
    "step, spiky, 3, 0",
    "step, slow, 10, 0",
    "step, held, 10, 0",
    "step, interpolated, 12, 0",
    "step, compressed, 10, 0",
    "step, quantised, 12, 5",
    "step, fast, 2, 0",
    "lag, white, 3, 0",
    "lag, AR, 8, 20",
    "lag, held, 10, 0",
    "ramp, white, 3, 0",
    "ramp, AR, 6, 100",
    "ramp, walk, 200, 0",
    "ramp, slow, 10, 0",
    "ramp, interpolated, 10, 0",
    "ramp, compressed, 10, 0",
    "ramp, quantised, 12, 0"
  })
  void changeIsSharedOnlyIfThePartnerMakesIt(String shape, String partner, double size, int lag) {
    String name = "origin, " + shape + " against " + partner;
    double shared =
        share(
            TRIALS,
            r ->
                origin(probe(r, shape), partner(r, partner, shape, size, lag), 0) == Origin.SHARED);
    double own =
        share(
            TRIALS,
            r -> origin(probe(r, shape), partner(r, partner, shape, 0, 0), 0) == Origin.OWN);
    assertFigure(name + " of " + size + ", shared", shared).isGreaterThanOrEqualTo(0.95);
    assertFigure(name + ", own", own).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void partnerThatAnswersAStepSlowlySharesIt() {
    assertThat(
            share(
                TRIALS,
                r -> origin(probe(r, "step"), partner(r, "AR", "lag", 15, 5), 1) == Origin.SHARED))
        .isGreaterThanOrEqualTo(0.95);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 0.25})
  void changeOfNoiseIsSharedOnlyIfThePartnersNoiseChangesToo(double factor) {
    double shared = share(TRIALS, r -> noiseOrigin(r, factor, factor) == Origin.SHARED);
    double own = share(TRIALS, r -> noiseOrigin(r, factor, 1) == Origin.OWN);
    assertFigure("origin, noise times " + factor + ", shared", shared).isGreaterThanOrEqualTo(0.95);
    assertFigure("origin, noise times " + factor + ", own", own).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void signSaysWhichWayThePartnerMustMove() {
    PairProbe probe = probe(random, "step");
    Samples opposite = partner(random, "white", "step", -10, 0);
    assertThat(origin(probe, opposite, 1)).isEqualTo(Origin.OWN);
    assertThat(origin(probe, opposite, -1)).isEqualTo(Origin.SHARED);
    assertThat(origin(probe, opposite, 0)).isEqualTo(Origin.SHARED);
  }

  @Test
  void changeBeyondTheLagIsAnotherChange() {
    PairProbe probe = probe(random, "step");
    Samples late = partner(random, "white", "step", 10, 70);
    assertThat(origin(probe, late, 1)).isEqualTo(Origin.OWN);
    assertThat(detector.judge(probe, late, 1, 80 * Span.SECOND).origin()).isEqualTo(Origin.SHARED);
    assertThat(detector.judge(probe, late, 1, 40 * Span.SECOND).origin()).isEqualTo(Origin.OWN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "published"})
  void partnerWithoutGoodDataAtTheEventIsNoWitness(String name) {
    HybridDetector either =
        name.equals("default") ? detector : new HybridDetector(HybridSettings.paper());
    Series own = Series.everySecond(changed(Noise.white(random, SIZE), "step", 20, 0));
    PairProbe probe = either.probe(own, ONSET * Span.SECOND, (ONSET + 1) * Span.SECOND);
    Samples quiet = partner(random, "white", "step", 0, 0);
    Samples bad = Samples.everySecond(quiet.values());
    Arrays.fill(bad.status(), ONSET - 5, ONSET + 10, Status.BAD.code());
    Samples[] blind = {
      bad,
      keep(quiet, i -> false),
      keep(quiet, i -> i == ONSET),
      keep(quiet, i -> i < ONSET - 10),
      keep(quiet, i -> i > ONSET + 10),
      keep(quiet, i -> Math.abs(i - ONSET) > 40),
      filled(quiet, ONSET - 3, ONSET + 200, -9999),
      filled(quiet, 0, SIZE, Double.NaN),
      filled(quiet, 0, SIZE, 4.2)
    };
    assertThat(either.judge(probe, quiet, 1, 0).origin()).isEqualTo(Origin.OWN);
    for (Samples partner : blind) {
      assertThat(either.judge(probe, partner, 0, 0)).isEqualTo(PairVerdict.UNKNOWN);
    }
  }

  @Test
  void frozenPartnerIsNoWitnessButOneBadSampleDoesNotBlindOne() {
    PairProbe probe = probe(random, "step");
    Samples quiet = partner(random, "white", "step", 0, 0);
    assertThat(origin(probe, filled(quiet, ONSET - 300, ONSET + 100, 0.3), 0))
        .isEqualTo(Origin.UNKNOWN);
    assertThat(origin(probe, filled(quiet, ONSET, ONSET + 1, Double.NaN), 0)).isEqualTo(Origin.OWN);
  }

  @Test
  void slowPartnerCannotVouchForABriefEvent() {
    double[] values =
        Noise.withStep(Noise.withStep(Noise.white(random, SIZE), ONSET, 9), ONSET + 5, -9);
    PairProbe probe =
        detector.probe(Series.everySecond(values), ONSET * Span.SECOND, (ONSET + 5) * Span.SECOND);
    assertThat(probe.shape()).isEqualTo(PairProbe.Shape.BRIEF);
    assertThat(origin(probe, partner(random, "slow", "step", 0, 0), 0)).isEqualTo(Origin.UNKNOWN);
  }

  @Test
  void levelThatDiffersAfterAGapIsSharedIfThePartnerMovedDuringIt() {
    Samples gappy =
        keep(partner(random, "white", "step", 20, -200), i -> i < ONSET - 400 || i >= ONSET);
    PairProbe probe =
        detector.probe(
            new Series(gappy.times(), gappy.values(), 0), ONSET * Span.SECOND, ONSET * Span.SECOND);
    assertThat(probe.time()).isEqualTo(ONSET * Span.SECOND);
    assertThat(origin(probe, partner(random, "white", "step", 8, -200), 1))
        .isEqualTo(Origin.SHARED);
    assertThat(origin(probe, partner(random, "white", "step", 0, 0), 1)).isEqualTo(Origin.OWN);
  }

  @Test
  void setPointAndItsMeasurementShareAStep() {
    Samples setPoint = Samples.everySecond(changed(new double[SIZE], "step", 5, 0));
    Samples ends = keep(setPoint, i -> i == 0 || i == ONSET - 1 || i == ONSET || i == SIZE - 1);
    PairProbe probe =
        detector.probe(
            new Series(ends.times(), ends.values(), 0), ONSET * Span.SECOND, ONSET * Span.SECOND);
    assertThat(probe.window(0).length()).isLessThan(2000 * Span.SECOND);
    assertThat(origin(probe, partner(random, "white", "lag", 10, 2), 1)).isEqualTo(Origin.SHARED);
    assertThat(origin(probe(random, "lag"), setPoint, 1)).isEqualTo(Origin.SHARED);
  }

  @Test
  void verdictIsFreeOfBothSignalsUnits() {
    double[] own = changed(Noise.white(random, SIZE), "lag", 20, 0);
    double[] other = Noise.white(random, SIZE);
    PairVerdict plain = verdict(own, other);
    PairVerdict rescaled = verdict(amplified(own, 0, SIZE, 1e-6), Noise.withStep(other, 0, 1e9));
    assertThat(rescaled.origin()).isEqualTo(plain.origin()).isEqualTo(Origin.OWN);
    assertThat(rescaled.dz()).isCloseTo(plain.dz(), within(1e-3));
  }

  private PairVerdict verdict(double[] own, double[] partner) {
    return detector.judge(probe(own, "lag"), Samples.everySecond(partner), 1, 0);
  }

  private Origin noiseOrigin(Random r, double ownFactor, double partnerFactor) {
    Series own = Series.everySecond(amplified(Noise.white(r, SIZE), ONSET, SIZE, ownFactor));
    double[] partner = amplified(Noise.white(r, SIZE), ONSET + 10, SIZE, partnerFactor);
    PairProbe probe = detector.probeNoise(own, ONSET * Span.SECOND, (ONSET + 1) * Span.SECOND);
    return origin(probe, Samples.everySecond(partner), -1);
  }

  private Origin origin(PairProbe probe, Samples partner, int sign) {
    return detector.judge(probe, partner, sign, 0).origin();
  }

  private PairProbe probe(Random r, String shape) {
    return probe(changed(Noise.autoregressive(r, SIZE, 0.8), shape, 20, 0), shape);
  }

  private PairProbe probe(double[] values, String shape) {
    int rise = shape.equals("step") ? 1 : shape.equals("lag") ? 120 : 500;
    return detector.probe(
        Series.everySecond(values), ONSET * Span.SECOND, (ONSET + rise) * Span.SECOND);
  }

  private static double[] changed(double[] values, String shape, double size, int lag) {
    for (int i = ONSET + lag; i < SIZE; i++) {
      double age = i + 1 - ONSET - lag;
      values[i] +=
          size
              * switch (shape) {
                case "lag" -> -Math.expm1(-age / 40);
                case "ramp" -> Math.min(1, age / 500);
                default -> 1;
              };
    }
    return values;
  }

  private static Samples partner(Random r, String kind, String shape, double size, int lag) {
    double[] noise =
        switch (kind) {
          case "AR" -> Noise.autoregressive(r, SIZE, 0.9);
          case "walk" -> Noise.randomWalk(r, SIZE);
          case "spiky" -> Noise.withSpikes(r, Noise.white(r, SIZE), 0.01, 20);
          default -> Noise.white(r, SIZE);
        };
    double[] values = changed(noise, shape, size, lag);
    Samples all = Samples.everySecond(values);
    double[] exact = values.clone();
    switch (kind) {
      case "held" -> Arrays.setAll(values, i -> exact[i / 30 * 30]);
      case "quantised" -> Arrays.setAll(values, i -> 5 * Math.rint(exact[i] / 5));
      case "interpolated" ->
          Arrays.setAll(
              values,
              i -> {
                int knot = i / 30 * 30;
                return exact[knot]
                    + (exact[Math.min(knot + 30, SIZE - 1)] - exact[knot]) * (i - knot) / 30;
              });
      default -> {}
    }
    return switch (kind) {
      case "slow" -> keep(all, i -> i % 30 == 7);
      case "compressed" -> byException(all);
      case "fast" -> tenfold(all, r);
      default -> all;
    };
  }

  /** Stores a sample when it differs by 3 from the last stored one, or a minute has passed. */
  private static Samples byException(Samples all) {
    boolean[] stored = new boolean[SIZE];
    for (int i = 0, last = 0; i < SIZE; i++) {
      stored[i] = i == 0 || i - last >= 60 || Math.abs(all.values()[i] - all.values()[last]) > 3;
      last = stored[i] ? i : last;
    }
    return keep(all, i -> stored[i]);
  }

  private static Samples tenfold(Samples all, Random r) {
    int first = 10 * (ONSET - 1700);
    long[] times = new long[21_000];
    double[] values = new double[times.length];
    Arrays.setAll(times, k -> (first + k) * Span.SECOND / 10);
    Arrays.setAll(values, k -> all.values()[(first + k) / 10] + r.nextDouble());
    return Samples.of(times, values);
  }

  private static Samples keep(Samples all, IntPredicate kept) {
    int[] indices = IntStream.range(0, all.size()).filter(kept).toArray();
    return Samples.of(
        Arrays.stream(indices).mapToLong(i -> all.times()[i]).toArray(),
        Arrays.stream(indices).mapToDouble(i -> all.values()[i]).toArray());
  }

  private static Samples filled(Samples all, int from, int to, double value) {
    double[] values = all.values().clone();
    Arrays.fill(values, from, to, value);
    return Samples.everySecond(values);
  }
}
