package io.tagwatch.opinion;

import java.io.Serializable;
import java.util.List;

/**
 * An opinion on a yes-or-no statement, such as "this sensor is sound". Every part lies in [0, 1],
 * and belief, disbelief and uncertainty add up to 1.
 *
 * @param baseRate the probability of the statement before any evidence
 */
public record Opinion(double belief, double disbelief, double uncertainty, double baseRate)
    implements Serializable {

  /** The opinion of someone who has no evidence and no leaning. */
  public static final Opinion VACUOUS = new Opinion(0, 0, 1, 0.5);

  /** The weight of the base rate, in observations. */
  private static final double PRIOR_WEIGHT = 2;

  /** Admits three parts that were each rounded to three decimals. */
  private static final double SUM_TOLERANCE = 2e-3;

  private static final double ROUNDING = 1e-9;

  public Opinion {
    requireShare("belief", belief);
    requireShare("disbelief", disbelief);
    requireShare("uncertainty", uncertainty);
    requireShare("base rate", baseRate);
    double sum = belief + disbelief + uncertainty;
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw new IllegalArgumentException(
          "belief, disbelief and uncertainty must add up to 1, not " + sum);
    }
  }

  /** The opinion that follows from so many observations for and against, neither negative. */
  public static Opinion ofEvidence(double positive, double negative, double baseRate) {
    double total = positive + negative + PRIOR_WEIGHT;
    if (!(positive >= 0 && negative >= 0 && Double.isFinite(total))) {
      throw new IllegalArgumentException(
          "evidence must be finite and not negative, not " + positive + " and " + negative);
    }
    return new Opinion(positive / total, negative / total, PRIOR_WEIGHT / total, baseRate);
  }

  /**
   * That at least {@code k} of independent statements hold. It is {@link #or} for k = 1 and {@link
   * #and} for k = n.
   */
  public static Opinion atLeast(int k, List<Opinion> opinions) {
    return Vote.atLeast(k, opinions);
  }

  /** The probability of the statement: the belief, and the base rate's share of the uncertainty. */
  public double expectation() {
    return belief + baseRate * uncertainty;
  }

  /** The observations in favour that this opinion amounts to; not finite if it is certain. */
  public double positiveEvidence() {
    return PRIOR_WEIGHT * belief / uncertainty;
  }

  /** The observations against that this opinion amounts to; not finite if it is certain. */
  public double negativeEvidence() {
    return PRIOR_WEIGHT * disbelief / uncertainty;
  }

  /** The first parameter of the beta distribution that says the same. */
  public double alpha() {
    return positiveEvidence() + PRIOR_WEIGHT * baseRate;
  }

  /** The second parameter of the beta distribution that says the same. */
  public double beta() {
    return negativeEvidence() + PRIOR_WEIGHT * (1 - baseRate);
  }

  public Opinion not() {
    return new Opinion(disbelief, belief, uncertainty, 1 - baseRate);
  }

  /** That both of two independent statements hold. */
  public Opinion and(Opinion other) {
    double rate = baseRate * other.baseRate;
    // Where both base rates are 1 the quotients are 0/0: take their limit along equal rates.
    double first = rate == 1 ? 0.5 : (1 - baseRate) * other.baseRate / (1 - rate);
    double second = rate == 1 ? 0.5 : baseRate * (1 - other.baseRate) / (1 - rate);
    return clamped(
        belief * other.belief
            + first * belief * other.uncertainty
            + second * uncertainty * other.belief,
        disbelief + other.disbelief - disbelief * other.disbelief,
        rate);
  }

  /** That at least one of two independent statements holds. */
  public Opinion or(Opinion other) {
    return not().and(other.not()).not();
  }

  /**
   * That one of two mutually exclusive statements holds.
   *
   * @throws IllegalArgumentException if the two are too likely to exclude each other
   */
  public Opinion add(Opinion other) {
    double rate = baseRate + other.baseRate;
    double believed = belief + other.belief;
    double open =
        rate == 0
            ? (uncertainty + other.uncertainty) / 2
            : (baseRate * uncertainty + other.baseRate * other.uncertainty) / rate;
    if (rate > 1 + ROUNDING || believed + open > 1 + ROUNDING) {
      throw new IllegalArgumentException(
          "only opinions on exclusive statements can be added, not " + this + " and " + other);
    }
    return clamped(believed, 1 - believed - open, rate);
  }

  /** This opinion, heard from a source that is trusted with probability {@code trust}. */
  public Opinion discount(double trust) {
    requireShare("trust", trust);
    return clamped(trust * belief, trust * disbelief, baseRate);
  }

  /** Takes parts that rounding may have pushed just out of their range. */
  static Opinion clamped(double belief, double disbelief, double baseRate) {
    double b = Math.max(0, Math.min(1, belief));
    double d = Math.max(0, Math.min(1 - b, disbelief));
    return new Opinion(b, d, Math.max(0, 1 - b - d), Math.max(0, Math.min(1, baseRate)));
  }

  private static void requireShare(String name, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(name + " must be between 0 and 1, not " + value);
    }
  }
}
