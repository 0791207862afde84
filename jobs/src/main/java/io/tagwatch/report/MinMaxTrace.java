package io.tagwatch.report;

import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The lowest and highest value in each of equal bins of a span; NaN in a bin with no sample. */
final class MinMaxTrace {
  private static final int MERGED_BINS = 96;

  /** The stored precision, as a share of the spread of the values: finer than a pixel. */
  private static final double PRECISION = 1.0 / 300;

  private final Span span;
  private final double[] low;
  private final double[] high;

  MinMaxTrace(Span span, double[] low, double[] high) {
    this.span = span;
    this.low = low;
    this.high = high;
  }

  static MinMaxTrace of(Fields row) {
    return new MinMaxTrace(row.span(), row.numbers("low"), row.numbers("high"));
  }

  Span span() {
    return span;
  }

  boolean isEmpty() {
    return Arrays.stream(low).noneMatch(Double::isFinite);
  }

  /** The lowest and the highest value of each bin that has any. */
  DoubleStream values() {
    return DoubleStream.concat(Arrays.stream(low), Arrays.stream(high)).filter(Double::isFinite);
  }

  /** This trace with each value at another level. */
  MinMaxTrace map(DoubleUnaryOperator level) {
    MinMaxTrace moved = new MinMaxTrace(span, low.clone(), high.clone());
    for (int i = 0; i < low.length; i++) {
      if (Double.isFinite(low[i])) {
        double one = level.applyAsDouble(low[i]);
        double other = level.applyAsDouble(high[i]);
        moved.low[i] = Math.min(one, other);
        moved.high[i] = Math.max(one, other);
      }
    }
    return moved;
  }

  /** One coarser trace over this and a later one. No extreme is lost. */
  MinMaxTrace followedBy(MinMaxTrace later) {
    return over(new Span(span.start(), later.span.end()), List.of(this, later));
  }

  /** One trace of what the parts hold from the start of a span to its end. */
  static MinMaxTrace over(Span span, List<MinMaxTrace> parts) {
    double[] empty = DoubleStream.generate(() -> Double.NaN).limit(MERGED_BINS).toArray();
    MinMaxTrace merged = new MinMaxTrace(span, empty, empty.clone());
    parts.forEach(merged::absorb);
    return merged;
  }

  private void absorb(MinMaxTrace part) {
    for (int i = 0; i < part.low.length; i++) {
      double time = part.span.start() - span.start() + part.middleOf(i) * part.span.length();
      if (Double.isFinite(part.low[i]) && time >= 0 && time <= span.length()) {
        int bin = Math.min(low.length - 1, (int) (time / span.length() * low.length));
        boolean first = Double.isNaN(low[bin]);
        low[bin] = first ? part.low[i] : Math.min(low[bin], part.low[i]);
        high[bin] = first ? part.high[i] : Math.max(high[bin], part.high[i]);
      }
    }
  }

  private double middleOf(int bin) {
    return (bin + 0.5) / low.length;
  }

  /** Values as small whole numbers of a step, which takes a quarter of the room of decimals. */
  Map<String, @Nullable Object> packed() {
    double[] sorted = sortedValues();
    double step = step(sorted);
    double base = sorted[sorted.length / 2];
    List<@Nullable Number> lows = new ArrayList<>();
    List<@Nullable Number> heights = new ArrayList<>();
    for (int i = 0; i < low.length; i++) {
      double level = Math.rint((low[i] - base) / step);
      lows.add(compact(level));
      heights.add(compact(Math.rint((high[i] - base) / step) - level));
    }
    return new JsObject()
        .time("start", span.start())
        .time("end", span.end())
        .with("base", base)
        .with("step", step)
        .with("low", lows)
        .with("height", heights)
        .build();
  }

  /** The outline as an SVG path in a box of the given size, with a margin of one unit. */
  String sketch(int width, int height) {
    double[] sorted = sortedValues();
    double top = sorted[sorted.length - 1];
    double scale = top > sorted[0] ? (height - 2) / (top - sorted[0]) : 0;
    StringBuilder path = new StringBuilder();
    for (int n = 0; n < 2 * low.length; n++) {
      int bin = n < low.length ? n : 2 * low.length - 1 - n;
      double value = n < low.length ? high[bin] : low[bin];
      if (Double.isFinite(value)) {
        double y = 1 + (top - value) * scale;
        path.append(path.isEmpty() ? 'M' : 'L')
            .append(String.format(Locale.ROOT, "%.1f %.1f", middleOf(bin) * width, y));
      }
    }
    return path + "Z";
  }

  private double[] sortedValues() {
    return values().sorted().toArray();
  }

  /** From the middle half of the values, so that one wild reading does not flatten the rest. */
  private static double step(double[] sorted) {
    int n = sorted.length;
    double spread =
        DoubleStream.of(sorted[3 * n / 4] - sorted[n / 4], (sorted[n - 1] - sorted[0]) / 10, 1)
            .filter(candidate -> candidate > Double.MIN_NORMAL && Double.isFinite(candidate))
            .findFirst()
            .orElseThrow();
    return Math.pow(10, Math.floor(Math.log10(spread * PRECISION)));
  }

  private static @Nullable Number compact(double whole) {
    if (Math.abs(whole) < 1e15) {
      return (long) whole;
    }
    return Double.isFinite(whole) ? whole : null;
  }
}
