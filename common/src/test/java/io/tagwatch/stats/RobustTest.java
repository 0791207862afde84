package io.tagwatch.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.simulate.Noise;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RobustTest {
  @Test
  void selectionAgreesWithSortingOnTiesZerosAndExtremes() {
    double[] pool = {-Double.MAX_VALUE, -2, -0.0, 0, Double.MIN_VALUE, 1, Double.POSITIVE_INFINITY};
    Random random = Noise.seeded(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] values = Noise.white(random, 1 + random.nextInt(40));
      if (trial % 2 == 0) {
        Arrays.setAll(values, i -> pool[random.nextInt(pool.length)]);
      }
      double[] sorted = Arrays.stream(values).sorted().toArray();
      int rank = random.nextInt(values.length);
      double found = Robust.select(values, values.length, rank);
      assertThat(found + 0.0).isEqualTo(sorted[rank] + 0.0);
      assertThat(Arrays.stream(values, 0, rank).allMatch(value -> value <= found)).isTrue();
      assertThat(Arrays.stream(values).skip(rank).allMatch(value -> value >= found)).isTrue();
    }
  }

  @Test
  void medianOfNoneOneAndAnEvenCount() {
    assertThat(Robust.median(new double[0])).isNaN();
    assertThat(Robust.median(new double[] {3})).isEqualTo(3);
    assertThat(Robust.median(new double[] {4, 1, 3, 2})).isEqualTo(2.5);
  }

  @Test
  void madEstimatesTheStandardDeviationOfNormalNoise() {
    assertThat(Robust.mad(Noise.white(Noise.seeded(2), 50_000))).isCloseTo(1, within(0.02));
  }

  @Test
  void subsampleRisesStaysInRangeAndMeetsEveryPhase() {
    int[] positions = IntStream.range(0, 500).map(k -> Subsample.position(k, 500, 4000)).toArray();
    assertThat(positions).isSorted().doesNotHaveDuplicates();
    assertThat(positions[499]).isLessThan(4000);
    assertThat(Arrays.stream(positions).map(i -> i % 8).distinct()).hasSize(8);
  }

  @Test
  void localNoiseRisesOnlyWhereTheNoiseDoes() {
    double[] values = Noise.white(Noise.seeded(3), 20_000);
    for (int i = 10_000; i < 11_000; i++) {
      values[i] *= 4;
    }
    LocalNoise noise = new LocalNoise(values, 0);
    assertThat(noise.usual()).isCloseTo(Math.sqrt(1.5), within(0.1));
    assertThat(noise.factorAt(5_000)).isEqualTo(1);
    assertThat(noise.factorAt(10_500)).isBetween(3.3, 4.7);
  }
}
