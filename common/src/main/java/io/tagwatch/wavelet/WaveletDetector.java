package io.tagwatch.wavelet;

import io.tagwatch.detect.Detection;
import io.tagwatch.detect.Detector;
import io.tagwatch.series.Series;
import java.util.List;

/** Finds changes. */
public final class WaveletDetector implements Detector {
  public static final String METHOD = "wavelet";

  public WaveletDetector(WaveletSettings settings) {}

  @Override
  public List<Detection> detect(Series series) {
    return List.of();
  }
}
