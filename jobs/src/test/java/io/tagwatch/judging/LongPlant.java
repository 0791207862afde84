package io.tagwatch.judging;

import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import io.tagwatch.simulate.Noise;
import io.tagwatch.stats.Sparse;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Eight hourly sensors on one process for 400 days, in which all that can outlast a term does: a
 * drift, a freeze, a dead link, a shutdown, and an outage of the whole archive.
 */
public final class LongPlant {
  public static final int DAYS = 400;
  public static final long START = 20_001 * Span.DAY;

  private final long seed;
  private final double[] process = new double[24 * DAYS];
  private final double shift;

  /** The seed also moves the events against the terms. */
  public LongPlant(long seed) {
    this.seed = seed;
    Random random = Noise.seeded(seed);
    shift = 14 * random.nextDouble();
    for (int hour = 1; hour < process.length; hour++) {
      process[hour] = 0.96 * process[hour - 1] + 0.28 * random.nextGaussian();
    }
  }

  public static List<String> names() {
    return Stream.concat(
            Stream.of("drifts", "freezes", "late"),
            IntStream.range(0, 5).mapToObj(i -> "link." + i))
        .toList();
  }

  /**
   * The day on which the sensor {@code freezes} does so for good, and the link is lost for 170
   * days.
   */
  public double failure() {
    return Math.ceil(24 * (150 + shift)) / 24;
  }

  public Samples samples(String name) {
    Random random = Noise.seeded(seed + name.hashCode());
    double[] values =
        IntStream.range(0, 24 * DAYS)
            .mapToDouble(hour -> reading(name, hour / 24.0, 0.05 * random.nextGaussian()))
            .toArray();
    long[] times =
        IntStream.range(0, values.length)
            .filter(hour -> !Double.isNaN(values[hour]))
            .mapToLong(hour -> START + hour * Span.HOUR)
            .toArray();
    return Samples.of(times, Sparse.known(values));
  }

  private double reading(String name, double day, double noise) {
    double since = Math.round(24 * (day - failure())) / 24.0;
    boolean silent =
        (name.equals("late") && since < -60)
            || (name.startsWith("link") && since >= 0 && since < 170);
    if (silent || (since >= 180 && since < 183)) {
      return Double.NaN;
    } else if (name.equals("freezes") && since >= 0) {
      return 51.234;
    } else if (since >= -100 && since < -70) {
      return 20;
    }
    double drift =
        name.equals("drifts") && since > -40 && since < 120 ? Math.min(3, 0.1 * (since + 40)) : 0;
    return Math.rint(1000 * (50 + process[(int) Math.round(24 * day)] + drift + noise)) / 1000;
  }
}
