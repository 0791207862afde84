package io.tagwatch.prepare;

import io.tagwatch.series.Samples;
import io.tagwatch.series.Series;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Status;
import io.tagwatch.stats.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes the samples of one signal ready for the methods. */
public final class Preparation {
  private Preparation() {}

  public static Prepared of(Samples samples, SignalSpec spec) {
    int size = samples.size();
    byte[] uses = new byte[size];
    long[] times = new long[size];
    double[] values = new double[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      double value = samples.values()[i];
      if (samples.status()[i] > Status.STATE.code() || !Double.isFinite(value)) {
        uses[i] = (byte) 1;
      } else if (value == -9999) {
        uses[i] = (byte) 2;
      } else {
        times[count] = samples.times()[i];
        values[count++] = value;
      }
    }
    double[] steps = new double[Math.max(0, count - 1)];
    Arrays.setAll(steps, i -> values[i + 1] - values[i]);
    double noise = count < 2 ? 0 : Robust.mad(steps) / Math.sqrt(2);
    double[] waits = new double[Math.max(0, size - 1)];
    Arrays.setAll(waits, i -> samples.times()[i + 1] - samples.times()[i]);
    long cadence = size < 2 ? Span.HOUR : (long) Robust.median(waits);
    long limit = spec.maxGap() > 0 ? spec.maxGap() : 10 * cadence;
    List<Span> gaps = new ArrayList<>();
    for (int i = 0; i < waits.length; i++) {
      if (waits[i] > limit) {
        gaps.add(new Span(samples.times()[i] + Math.min(cadence, limit), samples.times()[i + 1]));
      }
    }
    Series series = new Series(Arrays.copyOf(times, count), Arrays.copyOf(values, count), 0);
    SignalKind kind = noise > 0 ? SignalKind.ANALOGUE : SignalKind.DISCRETE;
    return new Prepared(series, kind, noise, gaps, limit, uses);
  }
}
