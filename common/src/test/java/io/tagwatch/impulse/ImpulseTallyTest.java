package io.tagwatch.impulse;

import static io.tagwatch.detect.Figures.assertFigure;
import static io.tagwatch.detect.Figures.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;

class ImpulseTallyTest {
  private static final List<ImpulseSettings> BOTH =
      List.of(ImpulseSettings.defaults(), ImpulseSettings.paper());

  private final Random random = Noise.seeded(1);

  @Test
  void partsMergeIntoTheWhole() {
    for (ImpulseSettings settings : BOTH) {
      ImpulseScan scan = new ImpulseDetector(settings).detect(ModelExample.of(1, false).series());
      ImpulseTally merged = ImpulseTally.EMPTY;
      for (long start = -30; start < 21_000; start += 17) {
        merged =
            merged.merge(scan.tally(new Span(start * Span.SECOND, (start + 17) * Span.SECOND)));
      }
      assertThat(merged.statistics(2))
          .usingRecursiveComparison()
          .withComparatorForType(new DoubleComparator(1e-8), Double.class)
          .isEqualTo(scan.tally(Span.ALL).statistics(2));
    }
  }

  @Test
  void joinedScansKeepEveryImpulseInItsPlace() {
    double[] values = Noise.white(random, 600);
    values[100] += 20;
    values[400] += 20;
    Series whole = Series.everySecond(values);
    ImpulseDetector detector = new ImpulseDetector(ImpulseSettings.defaults());
    ImpulseScan first = detector.detect(part(whole, 0, 200));
    ImpulseScan second = detector.detect(part(whole, 200, 600));
    ImpulseScan joined = ImpulseScan.join(List.of(first, second), whole);
    assertThat(joined.impulses())
        .containsExactly(first.impulses().get(0), second.impulses().get(0));
    assertThat(joined.tally(new Span(400 * Span.SECOND, 401 * Span.SECOND)).detected()).isOne();
    assertThat(joined.cutoff()).isEqualTo(second.cutoff());
  }

  @Test
  void tallyIsReadBackAsWritten() throws IOException {
    for (ImpulseSettings settings : BOTH) {
      ImpulseScan scan = new ImpulseDetector(settings).detect(ModelExample.of(2, true).series());
      for (ImpulseTally tally :
          List.of(ImpulseTally.EMPTY, scan.tally(new Span(0, 1)), scan.tally(Span.ALL))) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        tally.write(new DataOutputStream(bytes));
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        assertThat(ImpulseTally.read(in)).isEqualTo(tally);
        assertThat(in.available()).isZero();
      }
    }
  }

  @Test
  void fewImpulsesGiveOnlyTheObservedRate() {
    ImpulseStatistics found = statistics(i -> i % 10_000 == 5000, r -> 50);
    assertThat(found.observedPerHour()).isEqualTo(10);
    assertThat(found.meanAmplitude()).isCloseTo(50, withinPercentage(3));
    assertThat(found.correctedPerHour()).isNaN();
    assertThat(found.lossCoefficient()).isNaN();
    assertThat(ImpulseTally.EMPTY.statistics(0).observedPerHour()).isNaN();
  }

  @Test
  void correctionIsWithheldWhenMostImpulsesAreLostInTheNoise() {
    ImpulseStatistics found =
        statistics(i -> random.nextDouble() < 0.02, r -> 2.5 * exponential(r));
    assertThat(found.detected()).isGreaterThan(100);
    assertThat(found.correctedPerHour()).isNaN();
  }

  @Test
  void rayleighSizesAreRecognisedAndCorrected() {
    ImpulseStatistics found =
        statistics(i -> random.nextDouble() < 0.01, r -> 20 * Math.sqrt(exponential(r)));
    assertThat(found.family()).isEqualTo(AmplitudeFamily.RAYLEIGH);
    assertThat(found.correctedPerHour()).isCloseTo(1000, withinPercentage(10));
    assertThat(found.meanAmplitude()).isCloseTo(10 * Math.sqrt(Math.PI), withinPercentage(5));
    assertThat(found.fitProbability()).isGreaterThan(0.01);
    assertThat(found.poissonProbability()).isGreaterThan(0.01);
  }

  @Test
  void sizesOfNeitherFamilyAndRegularOrClusteredTimesFailTheirTests() {
    ImpulseStatistics regular = statistics(i -> i % 500 == 250, r -> 40 + r.nextGaussian());
    assertThat(regular.fitProbability()).isLessThan(1e-6);
    assertThat(regular.poissonProbability()).isLessThan(1e-6);
    ImpulseStatistics clustered =
        statistics(i -> i % 10_000 < 1000 && random.nextDouble() < 0.02, r -> 40);
    assertThat(clustered.poissonProbability()).isLessThan(1e-6);
  }

  @Test
  void bothTestsRejectTheTruthAboutAsOftenAsTheySay() {
    double sizes =
        share(
            2000,
            r -> {
              double[] draws = r.doubles(50).map(u -> -Math.log(1 - u)).toArray();
              return Amplitudes.of(draws, 0).fitProbability(AmplitudeFamily.EXPONENTIAL) < 0.05;
            });
    double times =
        share(
            2000,
            r -> {
              int[] at = r.ints(0, 2000).distinct().limit(100).sorted().toArray();
              return Arrivals.of(at, 0, 2000).poissonProbability() < 0.05;
            });
    assertFigure("impulses, fit test at 5%", sizes).isBetween(0.025, 0.07);
    assertFigure("impulses, Poisson test at 5%", times).isBetween(0.025, 0.07);
  }

  private ImpulseStatistics statistics(IntPredicate at, ToDoubleFunction<Random> size) {
    double[] values = Noise.white(random, 100_000);
    for (int i = 0; i < values.length; i++) {
      values[i] += at.test(i) ? size.applyAsDouble(random) : 0;
    }
    return new ImpulseDetector(ImpulseSettings.defaults())
        .detect(Series.everySecond(values))
        .tally(Span.ALL)
        .statistics(1);
  }

  private static double exponential(Random random) {
    return -Math.log(1 - random.nextDouble());
  }

  private static Series part(Series whole, int from, int to) {
    return new Series(
        Arrays.copyOfRange(whole.times(), from, to),
        Arrays.copyOfRange(whole.values(), from, to),
        0);
  }
}
