package io.tagwatch.opinion;

import java.io.Serializable;
import java.util.List;

/**
 * The sums from which opinions on one statement are fused. Averaging and weighted fusion are not
 * associative, but these sums are, so parts may be merged in any grouping. Fusing nothing gives
 * {@link Opinion#VACUOUS}. Opinions with no uncertainty outweigh all others, and are averaged.
 *
 * @param certain how many of the {@code count} opinions had no uncertainty
 * @param weight the sum of the weights, each 1 - uncertainty
 */
public record Fusion(
    long count,
    double positive,
    double negative,
    double baseRates,
    double weight,
    double weightedPositive,
    double weightedNegative,
    double weightedBaseRates,
    long certain,
    double certainBeliefs)
    implements Serializable {

  public static final Fusion EMPTY = new Fusion(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  /** Below this uncertainty, sums of evidence could overflow. */
  private static final double CERTAIN = 1e-100;

  public static Fusion of(Opinion opinion) {
    double rate = opinion.baseRate();
    if (opinion.uncertainty() < CERTAIN) {
      return new Fusion(1, 0, 0, rate, 1, 0, 0, rate, 1, opinion.belief());
    }
    double r = opinion.positiveEvidence();
    double s = opinion.negativeEvidence();
    double w = 1 - opinion.uncertainty();
    return new Fusion(1, r, s, rate, w, w * r, w * s, w * rate, 0, 0);
  }

  public static Fusion of(List<Opinion> opinions) {
    return opinions.stream().map(Fusion::of).reduce(EMPTY, Fusion::merge);
  }

  public Fusion merge(Fusion other) {
    return new Fusion(
        count + other.count,
        positive + other.positive,
        negative + other.negative,
        baseRates + other.baseRates,
        weight + other.weight,
        weightedPositive + other.weightedPositive,
        weightedNegative + other.weightedNegative,
        weightedBaseRates + other.weightedBaseRates,
        certain + other.certain,
        certainBeliefs + other.certainBeliefs);
  }

  /** For independent sources: their evidence adds up. */
  public Opinion cumulative() {
    return count == 0 ? Opinion.VACUOUS : fused(positive, negative, baseRates / count);
  }

  /** For sources that saw the same thing: the mean of their evidence. */
  public Opinion averaging() {
    return count == 0
        ? Opinion.VACUOUS
        : fused(positive / count, negative / count, baseRates / count);
  }

  /** As {@link #averaging}, but a source counts for less the more uncertain it is. */
  public Opinion weighted() {
    return weight == 0
        ? averaging()
        : fused(weightedPositive / weight, weightedNegative / weight, weightedBaseRates / weight);
  }

  private Opinion fused(double r, double s, double baseRate) {
    double rate = Math.min(1, baseRate);
    if (certain > 0) {
      double belief = Math.min(1, certainBeliefs / certain);
      return new Opinion(belief, 1 - belief, 0, rate);
    }
    return Opinion.ofEvidence(r, s, rate);
  }
}
