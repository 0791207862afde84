package io.tagwatch.peers.bins;

import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Robust;
import io.tagwatch.stats.Search;
import java.util.Arrays;
import java.util.List;

/** A signal as its peers see it in one term. */
public final class BinnedSensor {
  private final SensorHistory history;
  private final Span view;
  private final BinnedHistory bins;
  private final SensorHistory.Failures failures;

  /**
   * The standard deviation of a sensor's noise.
   *
   * @param sample in one reading
   * @param hourly in the mean of an hour's readings
   */
  public record Noise(double sample, double hourly) {}

  BinnedSensor(
      SensorHistory history, Span view, BinnedHistory bins, SensorHistory.Failures failures) {
    this.history = history;
    this.view = view;
    this.bins = bins;
    this.failures = failures;
  }

  public String name() {
    return history.name;
  }

  public String unit() {
    return history.unit;
  }

  public BinnedHistory bins() {
    return bins;
  }

  /** Where it stood still at a value that is no operating state. */
  public Spans freezes() {
    return failures.freezes();
  }

  /** Where it read a false 0. */
  public Spans dropouts() {
    return failures.dropouts();
  }

  /** When each calibration took place, in time order. */
  public List<Span> calibrations() {
    return List.of(history.calibrations);
  }

  /** When the last calibration that began before {@code time} was over; else the start of time. */
  public long calibratedBefore(long time) {
    long over = Span.ALL.start();
    for (Span calibration : history.calibrations) {
      over = calibration.start() < time ? Math.max(over, calibration.end()) : over;
    }
    return over;
  }

  /** The usual noise in a span, or last before it; NaN for a state or a set point. */
  public Noise noiseIn(Span span) {
    int to = indexAt(span.end());
    int from = Math.max(indexAt(view.start()), Math.min(indexAt(span.start()), to - 1));
    return new Noise(
        Robust.median(Arrays.copyOfRange(history.sampleNoise, from, to)),
        Robust.median(Arrays.copyOfRange(history.hourlyNoise, from, to)));
  }

  private int indexAt(long time) {
    return Search.firstFrom(history.noiseTimes, Math.max(view.start(), Math.min(view.end(), time)));
  }
}
