package io.tagwatch.prepare;

import io.tagwatch.series.Series;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The runs of exactly equal values in a series. */
final class EqualRuns {
  private final Series series;
  private final int[] starts;

  EqualRuns(Series series) {
    this.series = series;
    double[] values = series.values();
    int[] found = new int[values.length + 1];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      found[count] = i;
      count += i == 0 || values[i] != values[i - 1] ? 1 : 0;
    }
    found[count] = values.length;
    starts = count == values.length ? found : Arrays.copyOf(found, count + 1);
  }

  Series series() {
    return series;
  }

  int count() {
    return starts.length - 1;
  }

  /** The index of the run's first sample; for {@link #count}, the size of the series. */
  int start(int run) {
    return starts[run];
  }

  int length(int run) {
    return starts[run + 1] - starts[run];
  }

  double value(int run) {
    return series.values()[starts[run]];
  }

  /** The runs of so many samples or more. */
  int[] ofAtLeast(int samples) {
    IntStream.Builder found = IntStream.builder();
    for (int run = nextOfAtLeast(samples, 0);
        run < count();
        run = nextOfAtLeast(samples, run + 1)) {
      found.add(run);
    }
    return found.build().toArray();
  }

  private int nextOfAtLeast(int samples, int from) {
    int run = from;
    while (run < count() && length(run) < samples) {
      run++;
    }
    return run;
  }

  /** The share of samples that repeat the one before. */
  double repeatShare() {
    return 1 - (double) count() / series.size();
  }

  QuantileSample lengths() {
    return QuantileSample.sample(count(), this::length);
  }

  /** The sizes of the jumps between runs. */
  QuantileSample jumps() {
    return QuantileSample.sample(count() - 1, run -> Math.abs(value(run + 1) - value(run)));
  }
}
