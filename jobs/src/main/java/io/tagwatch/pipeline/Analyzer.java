package io.tagwatch.pipeline;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.analysis.BlockAnalysis;
import io.tagwatch.analysis.BlockFindings;
import io.tagwatch.analysis.Partners;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import java.io.Serializable;

/** Runs every method over one block. Each task has its own. */
interface Analyzer {
  Factory STANDARD =
      settings -> {
        BlockAnalysis analysis = new BlockAnalysis(settings);
        return (samples, block, signal) ->
            analysis.analyze(
                samples,
                block,
                signal.spec(),
                signal.partners().isEmpty() ? Partners.NONE : Partners.SOME);
      };

  BlockFindings analyze(Samples withContext, Span block, SignalPlan signal);

  /** Makes a task's analyzer. */
  interface Factory extends Serializable {
    Analyzer create(AnalysisSettings settings);
  }
}
