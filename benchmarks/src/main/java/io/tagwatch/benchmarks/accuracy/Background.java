package io.tagwatch.benchmarks.accuracy;

import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A kind of signal in which nothing changes. */
record Background(String name, BiFunction<Random, Integer, Samples> generator) {
  static final Background WHITE = regular("white", Noise::white);
  static final Background SPIKY =
      regular("white, 1% spikes", (r, n) -> Noise.withSpikes(r, Noise.white(r, n), 0.01, 10));

  /** The kinds for which there is a target. */
  static final List<Background> TARGETED =
      List.of(
          WHITE,
          autoregressive(0.95),
          regular(
              "AR(0.95), 1% spikes",
              (r, n) -> Noise.withSpikes(r, Noise.autoregressive(r, n, 0.95), 0.01, 10)),
          regular("random walk", Noise::randomWalk),
          regular("cycle", (r, n) -> cycle(r, n, 200 + r.nextInt(3000), 5)),
          regular("quantised", (r, n) -> quantised(r, n, 0.5 + 3 * r.nextDouble())),
          regular("interpolated", (r, n) -> interpolated(r, n, 3 + r.nextInt(60))),
          regular("held", (r, n) -> held(r, n, 2 + r.nextInt(60))));

  /** Further kinds, to show where the defaults hold and where they do not. */
  static final List<Background> OTHERS =
      List.of(
          autoregressive(0.99),
          regular("Student t, 3 degrees", (r, n) -> values(n, i -> student(r, 3))),
          regular(
              "Laplace",
              (r, n) -> values(n, i -> (r.nextBoolean() ? 1 : -1) * Math.log(1 - r.nextDouble()))),
          regular("log-normal", (r, n) -> values(n, i -> Math.exp(r.nextGaussian()))),
          regular(
              "AR(0.9) driven by Student t, 5 degrees",
              (r, n) -> filtered(values(n, i -> student(r, 5)), 0.9, 1)),
          regular("1/f", Background::pink),
          regular("smooth", (r, n) -> filtered(Noise.white(r, n), 0.9, 4)),
          regular("daily cycle at 1 Hz", (r, n) -> cycle(r, n, 86_400, 20)),
          regular("daily cycle every 15 minutes", (r, n) -> cycle(r, n, 96, 20)),
          regular("slow drift", (r, n) -> values(n, i -> 0.002 * i + r.nextGaussian())),
          regular(
              "noise that swells and fades",
              (r, n) -> values(n, i -> (1 + 0.5 * Math.sin(i / 300.0)) * r.nextGaussian())),
          new Background(
              "swinging door",
              (r, n) -> swingingDoor(Noise.autoregressive(r, n, 0.95), 0.3 + r.nextDouble())),
          regular(
              "dead band, held",
              (r, n) -> deadBand(Noise.autoregressive(r, n, 0.95), 0.3 + r.nextDouble())));

  static Background autoregressive(double phi) {
    return regular("AR(" + phi + ")", (r, n) -> Noise.autoregressive(r, n, phi));
  }

  Samples samples(Random random, int count) {
    return generator.apply(random, count);
  }

  private static Background regular(String name, BiFunction<Random, Integer, double[]> values) {
    return new Background(name, values.andThen(Samples::everySecond));
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  private static double student(Random random, int degrees) {
    double squares = 0;
    for (int k = 0; k < degrees; k++) {
      squares += Math.pow(random.nextGaussian(), 2);
    }
    return random.nextGaussian() / Math.sqrt(squares / degrees);
  }

  private static double[] filtered(double[] values, double phi, int passes) {
    for (int pass = 0; pass < passes; pass++) {
      for (int i = 1; i < values.length; i++) {
        values[i] = phi * values[i - 1] + (1 - phi) * values[i];
      }
      values[0] = 0;
    }
    return values;
  }

  private static double[] pink(Random random, int count) {
    double[] sum = new double[count];
    for (double memory = 1; memory < count; memory *= 4) {
      double[] part = Noise.autoregressive(random, count, Math.exp(-1 / memory));
      Arrays.setAll(sum, i -> sum[i] + part[i]);
    }
    return sum;
  }

  private static double[] cycle(Random random, int count, double period, double amplitude) {
    double phase = random.nextDouble();
    return values(
        count,
        i -> amplitude * Math.sin(2 * Math.PI * (i / period + phase)) + random.nextGaussian());
  }

  private static double[] quantised(Random random, int count, double quantum) {
    double offset = random.nextDouble();
    double[] noise = Noise.autoregressive(random, count, random.nextBoolean() ? 0 : 0.95);
    return values(count, i -> 20 + quantum * Math.rint(noise[i] / quantum + offset));
  }

  /** Knots at random intervals, joined by lines and rounded to seven digits. */
  private static double[] interpolated(Random random, int count, int spacing) {
    double[] knots = Noise.autoregressive(random, count + 2, random.nextBoolean() ? 0 : 0.9);
    double[] values = new double[count];
    for (int i = 0, knot = 0; i < count; knot++) {
      int length = 1 + random.nextInt(2 * spacing);
      for (int k = 0; k < length && i < count; k++) {
        double value = 100 + knots[knot] + (knots[knot + 1] - knots[knot]) * k / length;
        values[i++] = BigDecimal.valueOf(value).round(MathContext.DECIMAL32).doubleValue();
      }
    }
    return values;
  }

  private static double[] held(Random random, int count, int hold) {
    double[] readings =
        Noise.autoregressive(random, count / hold + 1, random.nextBoolean() ? 0 : 0.9);
    return values(count, i -> readings[i / hold]);
  }

  private static double[] deadBand(double[] values, double band) {
    for (int i = 1; i < values.length; i++) {
      values[i] = Math.abs(values[i] - values[i - 1]) > band ? values[i] : values[i - 1];
    }
    return values;
  }

  /** Keeps the points that swinging-door compression stores. */
  static Samples swingingDoor(double[] values, double deviation) {
    IntStream.Builder stored = IntStream.builder().add(0);
    int anchor = 0;
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int i = 1; i < values.length; i++) {
      double slope = (values[i] - values[anchor]) / (i - anchor);
      if (slope < least || slope > most) {
        anchor = i - 1;
        stored.add(anchor);
        least = Double.NEGATIVE_INFINITY;
        most = Double.POSITIVE_INFINITY;
      }
      least = Math.max(least, (values[i] - values[anchor] - deviation) / (i - anchor));
      most = Math.min(most, (values[i] - values[anchor] + deviation) / (i - anchor));
    }
    int[] kept = stored.add(values.length - 1).build().toArray();
    return Samples.of(
        Arrays.stream(kept).mapToLong(i -> i * Span.SECOND).toArray(),
        Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
  }
}
