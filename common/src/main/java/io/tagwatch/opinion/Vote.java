package io.tagwatch.opinion;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The k-of-n operator. Its expectation and base rate are those of a vote among independent members.
 * Its uncertainty is the largest that stays between the outcome where every member's uncertainty
 * turns out false and that where it turns out true, which is also how AND and OR are made.
 */
final class Vote {
  private Vote() {}

  static Opinion atLeast(int k, List<Opinion> opinions) {
    if (k < 1 || k > opinions.size()) {
      throw new IllegalArgumentException(
          "k must be between 1 and the number of opinions, " + opinions.size() + ", not " + k);
    }
    double expectation = chance(k, opinions, Opinion::expectation);
    double rate = chance(k, opinions, Opinion::baseRate);
    double lowest = chance(k, opinions, Opinion::belief);
    double highest = chance(k, opinions, opinion -> 1 - opinion.disbelief());
    double uncertainty = highest - lowest;
    if (rate > 0) {
      uncertainty = Math.min(uncertainty, (expectation - lowest) / rate);
    }
    if (rate < 1) {
      uncertainty = Math.min(uncertainty, (highest - expectation) / (1 - rate));
    }
    double belief = expectation - rate * uncertainty;
    return Opinion.clamped(belief, 1 - belief - uncertainty, rate);
  }

  /** The probability of k or more successes in trials that each have their own probability. */
  private static double chance(int k, List<Opinion> trials, ToDoubleFunction<Opinion> success) {
    double[] reached = new double[k + 1];
    reached[0] = 1;
    for (Opinion trial : trials) {
      double p = success.applyAsDouble(trial);
      for (int count = k; count > 0; count--) {
        reached[count] += p * (reached[count - 1] - reached[count]);
      }
    }
    return reached[k];
  }
}
