package io.tagwatch.pipeline.stages;

import io.tagwatch.pack.SampleWords;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The least and greatest good value in each of a span's equal bins, NaN where there is none. */
final class Envelope implements Serializable {
  private static final long serialVersionUID = 1L;

  final Span span;
  final double[] low;
  final double[] high;

  /** The words and the numbers of the span's {@link StateLookup#legend}. */
  final String @Nullable [] states;

  final double @Nullable [] stateValues;

  /** From the first to the last sample within {@code wanted}, with no more bins than samples. */
  Envelope(Samples samples, BitSet unusable, SampleWords words, Span wanted, int mostBins) {
    int from = samples.indexAt(wanted.start());
    int end = samples.indexAt(wanted.end());
    span = from == end ? wanted : new Span(samples.times()[from], samples.times()[end - 1] + 1);
    SortedMap<Double, String> legend = new StateLookup(samples, unusable, words).legend(span);
    states = legend == null ? null : legend.values().toArray(String[]::new);
    stateValues = legend == null ? null : legend.keySet().stream().mapToDouble(v -> v).toArray();
    low = new double[Math.min(mostBins, end - from)];
    Arrays.fill(low, Double.NaN);
    high = low.clone();
    double[] values = samples.values();
    long[] times = samples.times();
    for (int bin = 0, i = from; bin < low.length; bin++) {
      double share = (bin + 1.0) / low.length;
      long until = span.end() - (long) ((1 - share) * span.length());
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (; i < end && times[i] < until; i++) {
        if (!unusable.get(i)) {
          least = values[i] < least ? values[i] : least;
          greatest = values[i] > greatest ? values[i] : greatest;
        }
      }
      if (least <= greatest) {
        low[bin] = least;
        high[bin] = greatest;
      }
    }
  }
}
