package io.tagwatch.peers.drift;

import java.util.List;
import java.util.Optional;

/**
 * The control chart's rules: when a reference finds a drift, and when that is over.
 *
 * @param caution how many times their limits the reference's models must be passed
 * @param accusers the models that found it
 * @param sign the side on which they did
 * @param size how large they found it, without the sign
 * @param byGain whether the swing is wrong, or else the level
 */
record DriftAlarm(
    Reference reference,
    double caution,
    List<PeerModel> accusers,
    int sign,
    double size,
    boolean byGain) {
  static final int WEEK = 7;

  /** A gross error need not last a week: two days will do, if no model has any doubt. */
  private static final int GROSS_DAYS = 2;

  private static final double GROSS_LIMITS = 3;

  /** A drift ends under this share of the limit that began it, so that it does not flicker. */
  private static final double HYSTERESIS = 0.6;

  /** The alarm that the days up to this one raise, if any. */
  static Optional<DriftAlarm> on(long day, Reference reference, double caution) {
    ModelVote level = ModelVote.of(reference.onLevel(day, WEEK), reference.quorum(), caution);
    if (!level.isCarried()) {
      List<Testimony> brief =
          reference.onLevel(day, GROSS_DAYS).stream()
              .filter(one -> one.model().follows(day, GROSS_DAYS))
              .toList();
      level = ModelVote.of(brief, Math.max(1, reference.models().size()), GROSS_LIMITS * caution);
    }
    if (level.isCarried()) {
      return Optional.of(of(reference, caution, level, false));
    }
    return Optional.of(reference.voteOnGain(day, WEEK, caution))
        .filter(ModelVote::isCarried)
        .map(vote -> of(reference, caution, vote, true));
  }

  private static DriftAlarm of(
      Reference reference, double caution, ModelVote vote, boolean byGain) {
    return new DriftAlarm(
        reference,
        caution,
        vote.accusers().stream().map(Testimony::model).toList(),
        vote.sign(),
        Math.abs(ModelVote.size(vote.accusers())),
        byGain);
  }

  /**
   * Whether the signal is plainly back with its peers. That the drift no longer {@link #holds} is
   * not enough: while its machine stands, or its peers do, the models are wide of the mark either
   * way.
   */
  boolean isRefuted(long day) {
    return isRefuted(testimonies(day, WEEK)) && isRefuted(testimonies(day, GROSS_DAYS));
  }

  private boolean isRefuted(List<Testimony> testimonies) {
    long back =
        testimonies.stream().filter(one -> Math.abs(one.typical()) < HYSTERESIS * size).count();
    return back >= reference.quorum() && 2 * back > testimonies.size();
  }

  /** Whether the week, or else its last days, still show the drift. */
  boolean holds(long day) {
    return holds(testimonies(day, WEEK)) || holds(testimonies(day, GROSS_DAYS));
  }

  /** What the models say of the week up to a day. */
  List<Testimony> testimonies(long day) {
    return testimonies(day, WEEK);
  }

  boolean isUpheldBy(Testimony testimony) {
    return sign * testimony.typical() >= least(testimony);
  }

  /** The smallest residual of a model that upholds the drift. */
  double least(Testimony testimony) {
    return HYSTERESIS * caution * testimony.limit();
  }

  private boolean holds(List<Testimony> testimonies) {
    return ModelVote.of(
                testimonies.stream().map(Testimony::byMedian).toList(),
                reference.quorum(),
                HYSTERESIS * caution)
            .sign()
        == sign;
  }

  private List<Testimony> testimonies(long day, int length) {
    return byGain ? reference.onGain(day, length) : reference.onLevel(day, length);
  }
}
