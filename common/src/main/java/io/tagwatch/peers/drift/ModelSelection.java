package io.tagwatch.peers.drift;

import io.tagwatch.peers.search.Dependence;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.stats.ForwardSelection;
import io.tagwatch.stats.HuberRegression;
import io.tagwatch.stats.Plane;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Chooses a signal's models by forward selection: each has one or two predictors, and no two share
 * a predictor or a copy of one.
 */
final class ModelSelection {
  /** With five, a tenth of the sensors drifting at once misled the vote twice as often. */
  private static final int MAX_MODELS = 7;

  /** The R² from which a model's error is under 0.55 of the signal's own spread. */
  private static final double MIN_SKILL = 0.7;

  /**
   * So many peers that are good alone each get a model, before any serves as a second predictor.
   */
  private static final int RESERVED = 5;

  /**
   * A second predictor doubles the chance of spillover, so it must explain this share of the rest.
   */
  private static final double MIN_GAIN = 0.4;

  /** A model this good is already well within the least limit. */
  private static final double ENOUGH_SKILL = 0.97;

  /** Skill is measured without the worst residuals at each end, which are mostly stops. */
  private static final double CLIPPED_SHARE = 0.05;

  /** Two transmitters on one quantity read within this share of each other. */
  private static final double SAME_READING = 0.05;

  /** What is assumed of a declared twin, where the process was too steady to measure it. */
  private static final double TWIN_SKILL = 0.9;

  /** A copy correlates at least this well, even if one of the two had an impulse removed. */
  private static final double COPY_CORRELATION = 0.999;

  private final TrainingData data;
  private final List<Peer> peers;
  private final List<double[]> hours;
  private final List<double[]> blocks;
  private final double[] target;
  private final int minRows;
  private final BitSet used = new BitSet();
  private final BitSet reserved = new BitSet();
  private final List<PeerModel> models = new ArrayList<>();

  private ModelSelection(TrainingData data, List<Peer> candidates) {
    this.data = data;
    peers =
        candidates.stream()
            .filter(peer -> peer.isRelated() || (peer.isDeclared() && !peer.derived()))
            .toList();
    hours = peers.stream().map(data::hoursOf).toList();
    blocks = hours.stream().map(TrainingData::blocks).toList();
    target = TrainingData.blocks(data.hours());
    // A peer that came late must have seen as many days as a reference needs.
    minRows =
        (int)
            Math.ceil(
                Sparse.count(target) * Math.min(0.5, Reference.MIN_DAYS / (double) data.days()));
  }

  /** The models, best first. */
  static List<PeerModel> of(TrainingData data, List<Peer> candidates) {
    ModelSelection selection = new ModelSelection(data, candidates);
    selection.addRegressions();
    selection.addTwins();
    return List.copyOf(selection.models);
  }

  private void addRegressions() {
    ForwardSelection alone = new ForwardSelection(target, blocks);
    for (int i = 0; i < RESERVED; i++) {
      int best = alone.best(k -> isFree(k) && !reserved.get(k), minRows);
      if (best >= 0 && alone.gain(best) >= MIN_SKILL) {
        reserved.set(best);
      }
    }
    BitSet tried = new BitSet();
    // Two failures are allowed for, as later leads are weaker still.
    while (models.size() < MAX_MODELS && tried.cardinality() < models.size() + 2) {
      int lead = alone.best(k -> isFree(k) && !tried.get(k), minRows);
      if (lead < 0) {
        return;
      }
      tried.set(lead);
      List<Integer> terms = alone.gain(lead) < ENOUGH_SKILL ? withSecond(lead) : List.of(lead);
      fit(terms).ifPresent(model -> add(model, terms));
    }
  }

  private boolean isFree(int peer) {
    return !used.get(peer) && peers.get(peer).isRelated();
  }

  private List<Integer> withSecond(int lead) {
    ForwardSelection selection = new ForwardSelection(target, blocks);
    selection.add(lead);
    int second = selection.best(k -> k != lead && isFree(k) && !reserved.get(k), minRows);
    return second >= 0 && selection.gain(second) >= MIN_GAIN
        ? List.of(lead, second)
        : List.of(lead);
  }

  private Optional<PeerModel> fit(List<Integer> terms) {
    List<double[]> predictors = terms.stream().map(blocks::get).toList();
    return HuberRegression.of(predictors, target)
        .flatMap(
            fit -> {
              double[] residual =
                  Sparse.winsorised(Sparse.minus(target, fit.predict(predictors)), CLIPPED_SHARE);
              Sparse.Moments moments = Sparse.moments(residual, target);
              double skill = 1 - moments.varianceX() / moments.varianceY();
              return skill >= MIN_SKILL
                  ? Optional.of(
                      PeerModel.fitted(
                          data,
                          terms.stream().map(peers::get).toList(),
                          terms.stream().map(hours::get).toList(),
                          fit.plane(),
                          skill))
                  : Optional.empty();
            });
  }

  /**
   * A process that is held steady gives a regression nothing to learn from. A declared partner with
   * the same unit and reading is then taken to measure the same thing.
   */
  private void addTwins() {
    double level = Sparse.median(target);
    double slack = Math.max(SAME_READING * Math.abs(level), data.deviation());
    for (int k = 0; k < peers.size() && models.size() < MAX_MODELS; k++) {
      Peer peer = peers.get(k);
      if (!used.get(k)
          && peer.isDeclared()
          && peer.candidate().sign() >= 0
          && peer.sensor().unit().equals(data.sensor().unit())
          && Sparse.count(blocks.get(k)) >= minRows
          && Math.abs(Sparse.median(blocks.get(k)) - level) <= slack) {
        add(
            PeerModel.fitted(
                data, List.of(peer), List.of(hours.get(k)), Plane.IDENTITY, TWIN_SKILL),
            List.of(k));
      }
    }
  }

  private void add(PeerModel model, List<Integer> terms) {
    models.add(model);
    for (int term : terms) {
      used.set(term);
      for (int k = used.nextClearBit(0); k < peers.size(); k = used.nextClearBit(k + 1)) {
        used.set(k, isCopy(term, k));
      }
    }
  }

  private boolean isCopy(int one, int other) {
    return Math.abs(Sparse.moments(blocks.get(one), blocks.get(other)).correlation())
            >= COPY_CORRELATION
        && new Dependence(hours.get(one), peers.get(one).sensor().noiseIn(data.span()).hourly())
            .isCopy(hours.get(other));
  }
}
