package io.tagwatch.benchmarks.health;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.analysis.BlockAnalysis;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.scoring.SignalRecord;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.util.List;

/** Judges a signal that fits in one block, at default settings. */
final class SingleBlockHealth {
  private SingleBlockHealth() {}

  static SignalRecord of(Samples samples, Span archive, SignalSpec spec) {

    Span days = Periods.DAYS.covering(archive);
    List<PeriodEvidence> evidence =
        new BlockAnalysis(AnalysisSettings.defaults()).evidence(samples, days, spec);
    return PlantJudgement.health(evidence, archive, spec, AnalysisSettings.defaults());
  }
}
