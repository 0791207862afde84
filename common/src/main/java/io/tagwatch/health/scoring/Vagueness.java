package io.tagwatch.health.scoring;

import io.tagwatch.health.evidence.PeriodSums;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;

/**
 * The uniform estimator's part in the opinion of a signal with no hard bound. Its spread cannot be
 * held against a margin, so it is held against the signal's usual spread. Periods come in time
 * order.
 */
final class Vagueness {

  /** A sound signal's spread differs by up to this factor from day to day. A judgement. */
  private static final double ORDINARY = 2;

  /** In place of the margin, so many usual spreads: tenfold noise then triples the uncertainty. */
  private static final double MARGIN = 40;

  /** Noise alone must not make a sensor unknown, which a half would. */
  private static final double MAX = 0.25;

  /** The usual spread is that which is not exceeded in this share of the periods. */
  private static final double USUAL = 0.75;

  private final RollingBaseline spreads;
  private final boolean bounded;
  private final double atFirst;

  /** Takes the spreads so far, to which it adds, and the usual one of the first week. */
  Vagueness(RollingBaseline spreads, double atFirst, SignalSpec.Bounds bounds) {
    this.spreads = spreads;
    this.atFirst = atFirst;
    bounded = Double.isFinite(bounds.hardLow()) || Double.isFinite(bounds.hardHigh());
  }

  /** The share of a period's certainty that its spread takes away. */
  double of(Span period, PeriodSums sums) {
    if (bounded || !(sums.spread() > 0) || !(sums.noise() > 0)) {
      return 0;
    }
    double usual = spreads.weight() < RollingBaseline.OPENING ? atFirst : spreads.quantile(USUAL);
    spreads.learn(period, sums.spread());
    double excess = sums.spread() - ORDINARY * usual;
    return excess > 0 ? Math.min(MAX, excess / (excess + MARGIN * usual)) : 0;
  }
}
