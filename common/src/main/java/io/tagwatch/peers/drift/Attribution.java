package io.tagwatch.peers.drift;

import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Explains away spillover that got past the vote. Where several sensors drift at once, they can
 * carry the vote against a sound one. But each is then itself accused, by a greater share of its
 * own models, and its error is taken out of their predictions. It also leaves one row for two
 * signals that only have each other.
 */
public final class Attribution implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A correction is no more exact than this share of what it corrects. */
  private static final double MIN_SHARE_LEFT = 0.3;

  /** A peer must be accused by a greater share than one more model in seven makes. */
  private static final double MARGIN = 0.15;

  private final HashMap<Key, Accusation> accusations = new HashMap<>();

  private record Key(String signal, long day) implements Serializable {}

  /** Takes the whole plant's days with a drift in the terms that are judged, by signal. */
  public Attribution(Map<String, List<PeerDay>> flagged) {
    flagged.forEach(
        (signal, days) ->
            days.forEach(
                day ->
                    day.accused()
                        .ifPresent(
                            one -> accusations.put(new Key(signal, day.span().start()), one))));
  }

  /** One signal's days, without the verdicts that its peers' drifts explain. */
  List<PeerDay> resolve(List<PeerDay> days) {
    return days.stream().map(day -> isExplained(day) ? day.withoutVerdict() : day).toList();
  }

  private boolean isExplained(PeerDay day) {
    Accusation own = day.accusation();
    if (own == null) {
      return false;
    }
    long standing = own.models().stream().filter(model -> stands(model, own, day.span())).count();
    return standing < own.models().size() && (standing < 2 || 2 * standing <= own.models().size());
  }

  /** Whether a model still finds the drift once its predictors are corrected by their own. */
  private boolean stands(Accusation.Model model, Accusation own, Span day) {
    double toBeat = own.drift().attributed() ? own.support() + MARGIN : 0;
    double corrected = model.residual();
    for (Map.Entry<String, Double> predictor : model.slopes().entrySet()) {
      Optional<Drift> theirs =
          of(predictor.getKey(), day)
              .filter(one -> one.drift().attributed() && one.support() > toBeat)
              .map(Accusation::drift);
      if (theirs.isPresent()
          && (theirs.get().kind() == Drift.Kind.GAIN || own.drift().kind() == Drift.Kind.GAIN)) {
        return theirs.get().kind() != Drift.Kind.GAIN;
      }
      corrected += predictor.getValue() * theirs.map(Drift::deviation).orElse(0.0);
    }
    return corrected / model.residual() >= MIN_SHARE_LEFT && Math.abs(corrected) >= model.least();
  }

  /** Of two signals that accuse each other, the one that did so first has the row. */
  boolean isPartnersRow(String signal, PeerDay first) {
    Drift drift = first.accused().orElseThrow().drift();
    return !drift.attributed()
        && drift.peers().stream()
            .anyMatch(
                peer ->
                    of(peer, first.span())
                        .map(Accusation::drift)
                        .filter(theirs -> !theirs.attributed() && theirs.peers().contains(signal))
                        .filter(
                            theirs ->
                                theirs.detected() < drift.detected()
                                    || (theirs.detected() == drift.detected()
                                        && peer.compareTo(signal) < 0))
                        .isPresent());
  }

  private Optional<Accusation> of(String signal, Span day) {
    return Optional.ofNullable(accusations.get(new Key(signal, day.start())));
  }
}
