package io.tagwatch.methods;

import static io.tagwatch.detect.Figures.amplified;
import static io.tagwatch.detect.Figures.positions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tagwatch.detect.Detection;
import io.tagwatch.detect.Detector;
import io.tagwatch.hybrid.HybridDetector;
import io.tagwatch.impulse.ImpulseDetector;
import io.tagwatch.movingvariance.MovingVarianceSettings;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Series;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Status;
import io.tagwatch.simulate.Noise;
import io.tagwatch.uniform.UniformSettings;
import io.tagwatch.wavelet.WaveletSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What must hold for all five methods. */
class EveryMethodTest {
  private final MethodSettings defaults = MethodSettings.defaults();

  @Test
  void emptyAndConstantSeriesHaveNoFindings() {
    for (MethodSettings settings : List.of(defaults, MethodSettings.paper())) {
      for (Detector detector : all(settings)) {
        for (int size : new int[] {0, 1, 2, 3, 12, 16, 24, 30, 1000}) {
          for (double level : new double[] {0, 0.1, -1e9}) {
            assertThat(positions(detector, Noise.withStep(new double[size], 0, level))).isEmpty();
          }
        }
      }
    }
  }

  @Test
  void thirtySamplesOfNoiseAreNearlyAlwaysQuiet() {
    for (Detector detector : all(defaults)) {
      int findings = 0;
      for (int seed = 0; seed < 300; seed++) {
        findings += positions(detector, Noise.white(Noise.seeded(seed), 30)).size();
      }
      assertThat(findings).as(detector.getClass().getSimpleName()).isLessThanOrEqualTo(3);
    }
  }

  @Test
  void cleanStepIsFoundAtExactlyItsSample() {
    for (Detector detector : changeDetectors(defaults)) {
      for (int size : new int[] {44, 100, 5000}) {
        assertThat(positions(detector, Noise.withStep(new double[size], 22, 0.3)))
            .as("%s in %d samples", detector.getClass().getSimpleName(), size)
            .containsExactly(22);
      }
    }
  }

  @Test
  void stepAfterANaNIsOneFinding() {
    double[] values = Noise.withStep(Noise.white(Noise.seeded(1), 400), 100, 15);
    values[40] = Double.NaN;
    Series series = Preparation.of(Samples.everySecond(values), SignalSpec.UNLISTED).series();
    for (Detector detector : changeDetectors(defaults)) {
      assertThat(detector.detect(series)).map(Detection::time).containsExactly(100 * Span.SECOND);
    }
  }

  @Test
  void zeroOfBadQualityIsNoImpulse() {
    double[] values = Noise.withStep(Noise.white(Noise.seeded(2), 400), 0, 100);
    values[200] = 0;
    Samples samples = Samples.everySecond(values);
    samples.status()[200] = Status.BAD.code();
    Series series = Preparation.of(samples, SignalSpec.UNLISTED).series();
    assertThat(new ImpulseDetector(defaults.impulses()).detect(series).impulses()).isEmpty();
  }

  @Test
  void findingsAreTheSameInOtherUnits() {
    double[] eventful = Noise.autoregressive(Noise.seeded(3), 20_000, 0.5);
    eventful = amplified(eventful, 15_000, 15_400, 6);
    eventful = Noise.withStep(Noise.withStep(eventful, 4000, 12), 9000, -4);
    eventful[12_000] += 20;
    double[] frozen = amplified(Noise.white(Noise.seeded(4), 150), 50, 100, 0);
    for (Detector detector : all(defaults)) {
      assertThat(positions(detector, eventful)).isNotEmpty();
      for (double[] values : List.of(eventful, frozen)) {
        List<Integer> found = positions(detector, values);
        assertThat(positions(detector, amplified(values, 0, values.length, 1e6))).isEqualTo(found);
        assertThat(positions(detector, amplified(values, 0, values.length, 1e-6))).isEqualTo(found);
        assertThat(positions(detector, Noise.withStep(values, 0, 1e9))).isEqualTo(found);
      }
    }
  }

  @Test
  void longFreezeDoesNotMakeTheNoiseAroundItLookLikeChanges() {
    double[] values = amplified(Noise.white(Noise.seeded(5), 20_000), 4000, 17_000, 0);
    for (Detector detector : all(defaults)) {
      assertThat(positions(detector, values))
          .as(detector.getClass().getSimpleName())
          .allMatch(at -> Math.abs(at - 17_000) < 30);
    }
  }

  @Test
  void findingsOnAwkwardSeriesAreWellFormedAndIndependentOfEarlierCalls() {
    for (MethodSettings settings : List.of(defaults, MethodSettings.paper())) {
      List<Detector> used = all(settings);
      for (int seed = 0; seed < 150; seed++) {
        Series series = Series.everySecond(awkward(Noise.seeded(seed)));
        List<Detector> fresh = all(settings);
        for (int k = 0; k < used.size(); k++) {
          assertThat(used.get(k).detect(series))
              .isEqualTo(fresh.get(k).detect(series))
              .isSortedAccordingTo(Comparator.comparingLong(Detection::time))
              .allMatch(d -> d.start() <= d.time() && d.time() < d.end())
              .allMatch(d -> Double.isFinite(d.score()));
        }
      }
    }
  }

  @Test
  void disabledMethodIsNotListed() {
    MethodSettings without =
        new MethodSettings(
            new MovingVarianceSettings(false, List.of(12), 1e-6, true),
            defaults.wavelet(),
            defaults.hybrid(),
            defaults.impulses(),
            defaults.uniform());
    assertThat(without.detectors()).hasSize(defaults.detectors().size() - 1);
  }

  @Test
  void impossibleSettingsNameTheirKey() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new MovingVarianceSettings(true, List.of(12), 3, true))
        .withMessage("alpha must be from 1e-12 to 0.1, not 3.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new WaveletSettings(true, 64, false, List.of(3.0, 2.0), 0.005, true, 5))
        .withMessage("levels must rise, not [3.0, 2.0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new UniformSettings(true, 1, UniformSettings.Reset.USUAL_RANGE, 2, 0))
        .withMessage("window must be from 4 to 1024, not 1");
  }

  /** Short pieces of noise, constants, lines and wild values, at any scale. */
  private static double[] awkward(Random random) {
    double[] values = new double[1 + random.nextInt(random.nextBoolean() ? 60 : 1500)];
    for (int from = 0; from < values.length; ) {
      int to = Math.min(values.length, from + 1 + random.nextInt(random.nextBoolean() ? 5 : 400));
      double scale = Math.pow(10, random.nextInt(5) == 0 ? random.nextInt(59) - 29 : 0);
      int kind = random.nextInt(4);
      for (int i = from; i < to; i++) {
        values[i] =
            scale * (kind == 0 ? 1 : kind == 1 ? i : kind == 2 ? i % 2 : random.nextGaussian());
      }
      from = to;
    }
    return values;
  }

  private static List<Detector> changeDetectors(MethodSettings settings) {
    List<Detector> detectors = new ArrayList<>(settings.detectors());
    detectors.add(new HybridDetector(settings.hybrid()));
    return detectors;
  }

  private static List<Detector> all(MethodSettings settings) {
    ImpulseDetector impulses = new ImpulseDetector(settings.impulses());
    List<Detector> detectors = changeDetectors(settings);
    detectors.add(
        series ->
            impulses.detect(series).impulses().stream()
                .map(i -> new Detection("impulse", i.time(), i.time(), i.time() + 1, i.amplitude()))
                .toList());
    return detectors;
  }
}
