package io.tagwatch.peers.bins;

import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;

/** A signal's bins and noise around the terms of a run, as they are sent to its peers. */
public final class SensorHistory implements Serializable {
  private static final long serialVersionUID = 1L;

  final String name;
  final String unit;
  final Span[] calibrations;

  /** For each period in which it moved as a measurement does, the start and the noise. */
  final long[] noiseTimes;

  final double[] sampleNoise;
  final double[] hourlyNoise;

  private final BinnedDays bins;
  private final HashMap<Long, Failures> byEpoch = new HashMap<>();

  /**
   * What a term's view of the signal alone holds against its readings.
   *
   * @param rests where it stood still for too long, so that its level is not to be believed
   * @param freezes the part of that at a value which is no operating state
   * @param dropouts where it read a false 0
   */
  public record Failures(Spans rests, Spans freezes, Spans dropouts) implements Serializable {
    static final Failures NONE = new Failures(Spans.NONE, Spans.NONE, Spans.NONE);
  }

  /** Takes the signal's pieces in time order. */
  public SensorHistory(
      String name,
      String unit,
      List<Span> calibrations,
      List<PeriodEvidence> evidence,
      BinnedDays bins) {
    this.name = name;
    this.unit = unit;
    this.calibrations = calibrations.toArray(Span[]::new);
    this.bins = bins;
    List<PeriodEvidence> noisy =
        evidence.stream().filter(piece -> piece.sums().noise() > 0).toList();
    noiseTimes = noisy.stream().mapToLong(piece -> piece.span().start()).toArray();
    sampleNoise = noisy.stream().mapToDouble(piece -> piece.sums().noise()).toArray();
    hourlyNoise =
        noisy.stream()
            .mapToDouble(
                piece ->
                    piece.sums().noise()
                        / Math.sqrt(Math.max(1, Span.HOUR / (double) piece.timing().cadence())))
            .toArray();
  }

  /** Of a signal that has left the archive. */
  public static SensorHistory empty(String name) {
    return new SensorHistory(
        name, "", List.of(), List.of(), new BinnedDays(List.of(), Spans.NONE, 0));
  }

  public String name() {
    return name;
  }

  /** Is to be told once for each term, before the signal is {@linkplain #seenIn seen} in it. */
  public void note(Term term, Failures failures) {
    if (!failures.equals(Failures.NONE)) {
      byEpoch.put(term.epoch(), failures);
    }
  }

  public BinnedSensor seenIn(Term term) {
    Failures failures = byEpoch.getOrDefault(term.epoch(), Failures.NONE);
    return new BinnedSensor(
        this,
        term.view(),
        new BinnedHistory(bins, term.view(), term.closeView().start(), failures.rests),
        failures);
  }

  /** Each hour's mean over some whole days, whatever any term holds against it. */
  public double[] hours(Span days) {
    return new BinnedHistory(bins, days, days.end(), Spans.NONE).hours(days);
  }
}
