package io.tagwatch.peers.drift;

import io.tagwatch.peers.search.Candidate;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.series.Periods;
import io.tagwatch.stats.Plane;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All that a {@link PeerModel} has learnt from its training data.
 *
 * @param skill the share of the signal's variance that the formula explains
 * @param firstDay of that data, counted from 1970
 * @param usual the medians of its days
 * @param wander the spread of their levels
 * @param gainWander that of their gains; NaN if the model cannot tell a gain
 */
record ModelFit(
    List<Predictor> predictors,
    Plane formula,
    double skill,
    long firstDay,
    DailyResidual usual,
    double wander,
    double gainWander) {
  /** So that a day or two of standstill in the reference do not widen the limit for months. */
  private static final double CLIPPED_SHARE = 0.05;

  /** In a looser model, a change of swing is mostly a change of operation. */
  private static final double MIN_SKILL_FOR_GAIN = 0.9;

  /**
   * A peer in a model.
   *
   * @param low the least reading that the model is trusted with
   * @param calibrated when its last calibration before the fit was over
   */
  record Predictor(
      Candidate candidate, double correlation, double low, double high, long calibrated) {}

  /** Measures a formula on its training data, given the peers' hours in that span. */
  static ModelFit of(
      TrainingData data, List<Peer> peers, List<double[]> hours, Plane formula, double skill) {
    List<Predictor> predictors = new ArrayList<>();
    for (int k = 0; k < peers.size(); k++) {
      Peer peer = peers.get(k);
      var range = Arrays.stream(Sparse.known(hours.get(k))).summaryStatistics();
      // As far again as it has been. Within that, the limit grows with the distance.
      double width = range.getMax() - range.getMin();
      predictors.add(
          new Predictor(
              peer.candidate(),
              peer.correlation(),
              range.getMin() - width,
              range.getMax() + width,
              peer.sensor().calibratedBefore(data.span().end())));
    }
    double[] prediction = formula.predict(hours);
    List<DailyResidual> days = new ArrayList<>();
    for (int from = 0; from < prediction.length; from += DailyResidual.HOURS) {
      days.add(DailyResidual.of(data.hours(), prediction, from));
    }
    days.removeIf(day -> day.hours() == 0);
    double[] levels = DailyResidual.column(days, DailyResidual::level);
    double[] gains = DailyResidual.column(days, DailyResidual::gain);
    DailyResidual usual =
        new DailyResidual(
            (int) Sparse.median(DailyResidual.column(days, DailyResidual::hours)),
            Sparse.median(DailyResidual.column(days, DailyResidual::prediction)),
            Sparse.median(levels),
            Sparse.median(DailyResidual.column(days, DailyResidual::scatter)),
            Sparse.median(gains));
    boolean tellsGain = skill >= MIN_SKILL_FOR_GAIN && 2 * Sparse.count(gains) > days.size();
    return new ModelFit(
        predictors,
        formula,
        skill,
        Periods.DAYS.indexOf(data.span().start()),
        usual,
        spread(levels),
        tellsGain ? spread(gains) : Double.NaN);
  }

  private static double spread(double[] values) {
    return Sparse.standardDeviation(Sparse.winsorised(values, CLIPPED_SHARE));
  }
}
