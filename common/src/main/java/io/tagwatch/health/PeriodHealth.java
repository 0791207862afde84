package io.tagwatch.health;

import io.tagwatch.opinion.Opinion;
import io.tagwatch.series.Span;
import java.io.Serializable;

/**
 * The opinion that a signal or an asset was sound over one period.
 *
 * @param reasons plain words, the weightiest first, joined by "; "; empty if there is nothing to
 *     say
 */
public record PeriodHealth(Span span, Opinion opinion, HealthState state, String reasons)
    implements Serializable {

  public static PeriodHealth of(Span span, Opinion opinion, String reasons) {
    return new PeriodHealth(span, opinion, HealthState.of(opinion), reasons);
  }

  /** Of a period before a signal's first sample, if it has any at all. */
  public static PeriodHealth unborn(Span period, boolean hasSamples) {
    return of(period, Opinion.VACUOUS, hasSamples ? "no data yet" : "no data");
  }
}
