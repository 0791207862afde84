package io.tagwatch.peers.drift;

import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Periods;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The models of one signal that were fitted on one span of its past.
 *
 * @param deviation the signal's standard deviation in that span
 * @param floor the least limit, in the signal's units
 */
record Reference(List<PeerModel> models, double deviation, double floor) {
  static final Reference NONE = new Reference(List.of(), 0, 0);

  /** Two of each day of the week. */
  static final int MIN_DAYS = 14;

  /**
   * However well peers agree, less than this share of a signal's own standard deviation is no
   * finding, unless the plant has set a tolerance that asks for it.
   */
  private static final double FLOOR = 0.25;

  /** With no vote to check it, a model that stands alone must be this good, or be declared. */
  private static final double MIN_SKILL_ALONE = 0.9;

  /** The same as a value, which outlasts the term. */
  record Stored(List<ModelFit> models, double deviation, double floor) {
    Reference restored(PeerGroup group) {
      return new Reference(
          models.stream().map(fit -> PeerModel.restored(fit, group)).toList(), deviation, floor);
    }

    Stream<String> peers() {
      return models.stream()
          .flatMap(fit -> fit.predictors().stream())
          .map(one -> one.candidate().name());
    }
  }

  Stored stored() {
    return new Stored(models.stream().map(PeerModel::fit).toList(), deviation, floor);
  }

  /** Takes the tolerance in the signal's units, or zero for none. */
  static Reference fit(TrainingData data, List<Peer> peers, double tolerance) {
    double deviation = data.deviation();
    if (peers.isEmpty() || data.days() < MIN_DAYS || !(deviation > 0) || data.isSwitched()) {
      return NONE;
    }
    List<PeerModel> models = ModelSelection.of(data, peers);
    if (standsAlone(models) && models.get(0).skill() < MIN_SKILL_ALONE) {
      return NONE;
    }
    double floor = Math.min(FLOOR * deviation, tolerance > 0 ? tolerance / 2 : Double.MAX_VALUE);
    return new Reference(models, deviation, floor);
  }

  private static boolean standsAlone(List<PeerModel> models) {
    return models.size() == 1 && !models.get(0).peers().get(0).isDeclared();
  }

  /** Two models, to tell which sensor is wrong; or the only one, to tell that one of two is. */
  int quorum() {
    return models.size() == 1 ? 1 : 2;
  }

  /** Whether calibrations of its peers have left too few models for a vote. */
  boolean isVoidOn(long day) {
    return models.stream().filter(model -> model.isValidUntil(Periods.DAYS.at(day).end())).count()
        < quorum();
  }

  List<Testimony> onLevel(long day, int length) {
    return models.stream()
        .map(model -> model.onLevel(day, length, floor, standsAlone(models)))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Swings differ for more reasons than levels do, so a gain needs two thirds of all models. */
  ModelVote voteOnGain(long day, int length, double limits) {
    return ModelVote.of(onGain(day, length), Math.max(quorum(), 2 * models.size() / 3), limits);
  }

  List<Testimony> onGain(long day, int length) {
    return models.stream()
        .map(model -> model.onGain(day, length))
        .flatMap(Optional::stream)
        .toList();
  }
}
