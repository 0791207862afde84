package io.tagwatch.benchmarks.accuracy;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.changes.ChangeSettings;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.methods.MethodSettings;
import io.tagwatch.series.Samples;
import java.util.List;
import java.util.Locale;

/** The contestants: the defaults, two baselines, and each method when it alone makes the rows. */
enum ComparedDetector {
  TAGWATCH,
  PELT,
  PAGE_HINKLEY,
  MULTISCALE,
  MOVING_VARIANCE,
  WAVELET,
  UNIFORM_RESET;

  /** Exact PELT takes quadratic time where nothing changes, so long series get a coarser grid. */
  private static final int LONGEST_EXACT = 2_000;

  private static final int GRID = 5;

  /** The indices of the samples at which changes begin. */
  int[] onsets(Samples samples) {
    return switch (this) {
      case TAGWATCH -> rows(samples, ChangeSettings.defaults());
      case MULTISCALE, MOVING_VARIANCE, WAVELET, UNIFORM_RESET ->
          rows(samples, new ChangeSettings(List.of(name().toLowerCase(Locale.ROOT))));
      case PELT -> Pelt.changes(samples.values(), samples.size() <= LONGEST_EXACT ? 1 : GRID);
      case PAGE_HINKLEY -> PageHinkley.changes(samples.values());
    };
  }

  int[] onsets(double[] values) {
    return onsets(Samples.everySecond(values));
  }

  /** As the job finds them in one block. */
  private static int[] rows(Samples samples, ChangeSettings changes) {
    AnalysisSettings settings =
        new AnalysisSettings(MethodSettings.defaults(), changes, 1, HealthSettings.defaults());
    return PlantJudgement.changes(samples, settings).stream()
        .mapToInt(change -> samples.indexAt(change.time()))
        .toArray();
  }
}
