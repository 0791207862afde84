package io.tagwatch.health.scoring;

import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.series.Periods;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.List;

/** Judges one signal from the evidence of its whole history, in time linear in that history. */
public final class SignalHealth implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HealthSettings settings;

  public SignalHealth(HealthSettings settings) {
    this.settings = settings;
  }

  /**
   * Judges a signal.
   *
   * @param history all its pieces in time order; may be empty
   * @param calendar runs of whole periods in time order, each period of which gets an opinion
   * @param archive from the first sample of any signal to just past the last: a signal that stops
   *     before its end has a gap, but what is left of the last period is none
   * @param symptoms those of the same history
   */
  public SignalRecord judge(
      List<PeriodEvidence> history,
      List<Span> calendar,
      Span archive,
      SignalSpec spec,
      Symptoms symptoms,
      Circumstances circumstances) {
    Periods periods = settings.periods();
    HealthEvaluator evaluator =
        new HealthEvaluator(history, archive, spec, settings, symptoms, circumstances);
    for (Span run : calendar) {
      for (Span period = periods.containing(run.start());
          period.start() < run.end();
          period = periods.containing(period.end())) {
        evaluator.add(period);
      }
    }
    return evaluator.toRecord();
  }
}
