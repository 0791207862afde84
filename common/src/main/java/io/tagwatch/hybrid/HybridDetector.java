package io.tagwatch.hybrid;

import io.tagwatch.detect.Detection;
import io.tagwatch.detect.Detector;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Series;
import java.util.List;

/** Finds changes that are a signal's own. */
public final class HybridDetector implements Detector {
  public static final String METHOD = "hybrid";

  public HybridDetector(HybridSettings settings) {}

  @Override
  public List<Detection> detect(Series series) {
    return List.of();
  }

  public PairProbe probe(Series own, long onset, long end) {
    return new PairProbe(onset, PairProbe.Shape.LASTING, end - onset, 1_000_000, 0, 1, 0);
  }

  public PairProbe probeNoise(Series own, long onset, long end) {
    return probe(own, onset, end);
  }

  public PairVerdict judge(PairProbe probe, Samples partner, int sign, long maxLag) {
    return PairVerdict.UNKNOWN;
  }
}
