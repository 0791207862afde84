package io.tagwatch.health.scoring;

import io.tagwatch.series.Span;
import org.apache.commons.math3.special.Gamma;

/**
 * A one-sided Poisson test of each period's count of some event, in time order, against the rate in
 * the signal's own past.
 */
final class PoissonRateTest {
  /** The usual rate is that which is not exceeded in this share of the periods. */
  private static final double USUAL = 0.9;

  private static final double FAR_MORE = 4;
  private static final double BY_CHANCE = 1e-3;

  private final double minExpected;
  private final RollingBaseline rates;
  private final double atFirst;

  /**
   * Takes the rates so far, to which it adds.
   *
   * @param atFirst the rate per sample to hold counts against until one is learnt; NaN for none
   * @param minExpected what is expected in a period of a signal that never had any
   */
  PoissonRateTest(RollingBaseline rates, double atFirst, double minExpected) {
    this.minExpected = minExpected;
    this.rates = rates;
    this.atFirst = atFirst;
  }

  /**
   * How many times the usual count this is, if it is far more and too many for chance; else zero,
   * and the count is learnt.
   */
  double excess(Span period, long count, long samples) {
    double unlearnt = rates.weight() == 0 ? atFirst : Double.NaN;
    double usual = count > 0 && rates.holdsAt(period.start()) ? rates.quantile(USUAL) : unlearnt;
    if (count > 0 && !Double.isNaN(usual)) {
      double expected = Math.max(minExpected, usual * samples);
      // The regularised gamma P(k, m) is the chance of k or more in a Poisson count of mean m.
      if (count >= FAR_MORE * expected
          && Gamma.regularizedGammaP((double) count, expected) < BY_CHANCE) {
        return count / expected;
      }
    }
    rates.learn(period, count / (double) samples);
    return 0;
  }
}
