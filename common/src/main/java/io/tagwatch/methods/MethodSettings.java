package io.tagwatch.methods;

import io.tagwatch.detect.Detector;
import io.tagwatch.hybrid.HybridSettings;
import io.tagwatch.impulse.ImpulseSettings;
import io.tagwatch.movingvariance.MovingVarianceDetector;
import io.tagwatch.movingvariance.MovingVarianceSettings;
import io.tagwatch.uniform.UniformResetDetector;
import io.tagwatch.uniform.UniformSettings;
import io.tagwatch.wavelet.WaveletDetector;
import io.tagwatch.wavelet.WaveletSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The settings of the five methods: the {@code methods} keys of the configuration. */
public record MethodSettings(
    MovingVarianceSettings movingVariance,
    WaveletSettings wavelet,
    HybridSettings hybrid,
    ImpulseSettings impulses,
    UniformSettings uniform)
    implements Serializable {

  /** Safe for plant data, and free of units. */
  public static MethodSettings defaults() {
    return new MethodSettings(
        MovingVarianceSettings.defaults(),
        WaveletSettings.defaults(),
        HybridSettings.defaults(),
        ImpulseSettings.defaults(),
        UniformSettings.defaults());
  }

  /** The published behaviour, with misprints corrected. */
  public static MethodSettings paper() {
    return new MethodSettings(
        MovingVarianceSettings.paper(),
        WaveletSettings.paper(),
        HybridSettings.paper(),
        ImpulseSettings.paper(),
        UniformSettings.paper());
  }

  /**
   * A new detector for each enabled method that runs on every signal. The hybrid method runs only
   * on signals with partners, and impulses are no changes, so neither is listed.
   */
  public List<Detector> detectors() {
    List<Detector> detectors = new ArrayList<>();
    if (movingVariance.enabled()) {
      detectors.add(new MovingVarianceDetector(movingVariance));
    }
    if (wavelet.enabled()) {
      detectors.add(new WaveletDetector(wavelet));
    }
    if (uniform.enabled()) {
      detectors.add(new UniformResetDetector(uniform));
    }
    return List.copyOf(detectors);
  }
}
