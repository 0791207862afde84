package io.tagwatch.uniform;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.stats.Robust;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RunningMedianTest {
  @Test
  void equalsTheMedianOfTheLastValuesAlsoWithTies() {
    double[] values = new Random(1).ints(500, 0, 12).asDoubleStream().toArray();
    RunningMedian running = new RunningMedian(15);
    for (int i = 0; i < values.length; i++) {
      running.add(values[i]);
      assertThat(running.median())
          .isEqualTo(Robust.median(Arrays.copyOfRange(values, Math.max(0, i - 14), i + 1)));
    }
  }
}
