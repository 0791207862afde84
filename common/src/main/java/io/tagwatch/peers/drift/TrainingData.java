package io.tagwatch.peers.drift;

import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Sparse;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** A signal's hours over the whole days of a reference, without those in which it had a drift. */
final class TrainingData {
  /**
   * Models are fitted on means of so many hours. A thermostat's cycling, or a lag of an hour, then
   * hides no relation, and a day's cycle still shows.
   */
  private static final int HOURS_PER_BLOCK = 6;

  private static final double CLIPPED_SHARE = 0.01;

  /** The rest is the hours in which it switches, up to four a day. */
  private static final double SWITCHED_SHARE = 0.8;

  private final BinnedSensor sensor;
  private final Span span;
  private final double[] hours;

  TrainingData(BinnedSensor sensor, Span span, Spans flagged) {
    this.sensor = sensor;
    this.span = span;
    hours = without(sensor.bins().hours(span), flagged);
  }

  BinnedSensor sensor() {
    return sensor;
  }

  Span span() {
    return span;
  }

  double[] hours() {
    return hours;
  }

  int days() {
    return Sparse.count(BinnedHistory.means(hours, DailyResidual.HOURS));
  }

  /** A peer's hours since its last calibration, where the signal has one too. */
  double[] hoursOf(Peer peer) {
    Span stale = new Span(Span.ALL.start(), peer.sensor().calibratedBefore(span.end()));
    double[] theirs = without(peer.sensor().bins().hours(span), Spans.of(stale));
    for (int i = 0; i < theirs.length; i++) {
      theirs[i] = Double.isNaN(hours[i]) ? Double.NaN : theirs[i];
    }
    return theirs;
  }

  static double[] blocks(double[] hours) {
    return Sparse.winsorised(BinnedHistory.means(hours, HOURS_PER_BLOCK), CLIPPED_SHARE);
  }

  /**
   * The standard deviation of single readings, without wild ones; NaN for a state or a set point.
   */
  double deviation() {
    return Math.hypot(
        Sparse.standardDeviation(Sparse.winsorised(hours, CLIPPED_SHARE)),
        sensor.noiseIn(span).sample());
  }

  /**
   * Whether the signal spends nearly all its time on two values, as a command does. Any two such
   * signals on one schedule fit a line exactly, until either takes a third value.
   */
  boolean isSwitched() {
    double[] known = Sparse.known(hours);
    Arrays.setAll(known, i -> (float) known[i]);
    // Of two values that fill so much, the commoner fills two fifths, and so is a tertile.
    double[] tertiles = {Sparse.quantile(known, 1 / 3.0), Sparse.quantile(known, 2 / 3.0)};
    if (Arrays.stream(known).filter(value -> value == tertiles[0] || value == tertiles[1]).count()
        <= SWITCHED_SHARE / 2 * known.length) {
      return false;
    }
    Map<Double, Integer> counts = new HashMap<>();
    Arrays.stream(known).forEach(value -> counts.merge(value, 1, Integer::sum));
    return counts.values().stream()
            .sorted(Comparator.reverseOrder())
            .limit(2)
            .mapToInt(Integer::intValue)
            .sum()
        > SWITCHED_SHARE * known.length;
  }

  private double[] without(double[] values, Spans spans) {
    for (Span part : spans.within(span).list()) {
      int from = (int) ((part.start() - span.start()) / Span.HOUR);
      int to = (int) ((part.end() - span.start() + Span.HOUR - 1) / Span.HOUR);
      Arrays.fill(values, from, to, Double.NaN);
    }
    return values;
  }
}
