package io.tagwatch.peers.drift;

import static io.tagwatch.peers.drift.DailyResidual.column;

import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Plane;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Predicts a signal from one or two peers, and knows how far off that was on the days that it was
 * fitted on. The values that are not derived were chosen on the wind farm of docs/accuracy.md.
 */
final class PeerModel {
  /**
   * The control limit, in standard deviations of the daily residual. It is low because most days of
   * a week must pass it, in two models. At 2.2 the weather passed it on three times as many days;
   * at 3 more of the small drifts were lost.
   */
  private static final double LIMIT = 2.5;

  /** A day counts if it has this share of the hours that the model usually has. */
  private static final double MIN_SHARE_OF_HOURS = 1 / 3.0;

  /**
   * The least change of gain that counts. Sister machines differ by nearly that from week to week.
   */
  private static final double MIN_GAIN = Math.log(1.15);

  /** A day's scatter is seldom over this many times the usual while the two move together. */
  private static final double MAX_SCATTER = 2;

  /**
   * An instrument's error is large against the scatter that it adds, and a relation that has broken
   * down is not. With no vote to tell the two apart, the usual three to one is asked for.
   */
  private static final double BREAKDOWNS_ALONE = 3;

  private final BinnedSensor sensor;
  private final List<Peer> peers;
  private final ModelFit fit;
  private final Map<Long, DailyResidual> byDay = new HashMap<>();

  private PeerModel(BinnedSensor sensor, List<Peer> peers, ModelFit fit) {
    this.sensor = sensor;
    this.peers = peers;
    this.fit = fit;
  }

  /** See {@link ModelFit#of}. */
  static PeerModel fitted(
      TrainingData data, List<Peer> peers, List<double[]> hours, Plane formula, double skill) {
    return new PeerModel(data.sensor(), peers, ModelFit.of(data, peers, hours, formula, skill));
  }

  /** A model of an earlier term, over the signals as this one sees them. */
  static PeerModel restored(ModelFit fit, PeerGroup group) {
    List<Peer> peers =
        fit.predictors().stream()
            .map(
                one ->
                    new Peer(
                        one.candidate(),
                        group.other(one.candidate().name()),
                        one.correlation(),
                        false))
            .toList();
    return new PeerModel(group.sensor(), peers, fit);
  }

  ModelFit fit() {
    return fit;
  }

  List<Peer> peers() {
    return peers;
  }

  /** By predictor, the change of the prediction for one of its units. */
  SortedMap<String, Double> slopes() {
    SortedMap<String, Double> slopes = new TreeMap<>();
    for (int k = 0; k < peers.size(); k++) {
      slopes.put(peers.get(k).name(), fit.formula().slopes().get(k));
    }
    return slopes;
  }

  /** Whether none of its peers has been calibrated since it was fitted, up to a time. */
  boolean isValidUntil(long time) {
    for (int k = 0; k < peers.size(); k++) {
      if (peers.get(k).sensor().calibratedBefore(time) != fit.predictors().get(k).calibrated()) {
        return false;
      }
    }
    return true;
  }

  double skill() {
    return fit.skill();
  }

  /** Each hour's reading less its prediction; NaN where the model cannot tell. */
  double[] residuals(Span days) {
    return Sparse.minus(sensor.bins().hours(days), predict(days));
  }

  /**
   * What the model says of the level on the {@code length} days up to {@code day}, if most have
   * data.
   *
   * @param alone whether neither another model nor a declaration backs it
   */
  Optional<Testimony> onLevel(long day, int length, double floor, boolean alone) {
    List<DailyResidual> days = daysUpTo(day, length);
    // A regression shrinks towards the mean, so its error grows as conditions leave the usual ones.
    double extrapolation =
        Math.sqrt(1 - skill())
            * (Sparse.median(column(days, DailyResidual::prediction)) - fit.usual().prediction());
    // An instrument's error shifts the residual. A machine that no longer follows its sisters, as
    // when it stands, scatters it too.
    double breakdown =
        Math.max(0, Sparse.median(column(days, DailyResidual::scatter)) - fit.usual().scatter());
    double limit =
        Math.sqrt(
            Math.pow(LIMIT * fit.wander(), 2)
                + Math.pow(extrapolation, 2)
                + Math.pow((alone ? BREAKDOWNS_ALONE : 1) * breakdown, 2));
    return Testimony.of(this, column(days, DailyResidual::level), Math.max(floor, limit));
  }

  /**
   * Whether the signal followed the model's moves about as closely as ever, on each of some days.
   */
  boolean follows(long day, int length) {
    return daysUpTo(day, length).stream()
        .allMatch(one -> one.scatter() <= MAX_SCATTER * fit.usual().scatter());
  }

  /** What the model says of the gain. */
  Optional<Testimony> onGain(long day, int length) {
    return Testimony.of(
        this,
        column(daysUpTo(day, length), one -> one.gain() - fit.usual().gain()),
        Math.max(MIN_GAIN, LIMIT * fit.gainWander()));
  }

  private List<DailyResidual> daysUpTo(long last, int length) {
    List<DailyResidual> days = new ArrayList<>(length);
    for (long day = last - length + 1; day <= last; day++) {
      days.add(on(day));
    }
    return days;
  }

  /** A day before the reference may be one before a calibration, and has no residual. */
  DailyResidual on(long day) {
    return day < fit.firstDay()
        ? DailyResidual.NONE
        : byDay.computeIfAbsent(
            day,
            key -> {
              Span span = Periods.DAYS.at(key);
              DailyResidual found = DailyResidual.of(sensor.bins().hours(span), predict(span), 0);
              return found.hours() < MIN_SHARE_OF_HOURS * fit.usual().hours()
                  ? DailyResidual.NONE
                  : found;
            });
  }

  private double[] predict(Span days) {
    List<double[]> predictors = new ArrayList<>(peers.size());
    peers.forEach(peer -> predictors.add(peer.sensor().bins().hours(days)));
    double[] prediction = fit.formula().predict(predictors);
    for (int k = 0; k < peers.size(); k++) {
      double[] x = predictors.get(k);
      ModelFit.Predictor known = fit.predictors().get(k);
      for (int i = 0; i < x.length; i++) {
        long end = days.start() + (i + 1) * Span.HOUR;
        if (x[i] < known.low() || x[i] > known.high() || !isValidUntil(end)) {
          prediction[i] = Double.NaN;
        }
      }
    }
    Arrays.setAll(prediction, i -> prediction[i] + fit.usual().level());
    return prediction;
  }
}
