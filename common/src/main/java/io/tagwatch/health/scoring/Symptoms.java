package io.tagwatch.health.scoring;

import io.tagwatch.health.DataFault;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.faults.FaultHistory;
import io.tagwatch.health.faults.Rest;
import io.tagwatch.health.faults.RestTest;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What a signal's own history holds against it, which other signals may yet explain.
 *
 * @param roughProcess where it was far noisier than usual, as it is every week
 * @param silences the gaps and the runs of bad quality that followed a good sample
 */
public record Symptoms(
    FaultHistory faults,
    List<Rest> rests,
    List<NoiseRise> noiseRises,
    Spans roughProcess,
    List<OddSwing> swings,
    List<Silence> silences,
    Background background) {

  /** A span with no reading, of a signal that had one every {@code cadence} before. */
  public record Silence(Span span, long cadence) implements Serializable {}

  /** Those of a history that could not be tested. */
  public static Symptoms none(
      List<PeriodEvidence> history, Span archive, SignalSpec spec, HealthSettings settings) {
    return new Symptoms(
        FaultHistory.NONE,
        List.of(),
        List.of(),
        Spans.NONE,
        List.of(),
        List.of(),
        Background.of(history, archive, spec, settings.periods()));
  }

  /**
   * Takes a signal's pieces in time order, of which there is one at least, and the span of the
   * archive.
   */
  public static Symptoms of(
      List<PeriodEvidence> history, Span archive, SignalSpec spec, HealthSettings settings) {
    FaultHistory faults = FaultHistory.of(history, archive);
    List<Silence> silences = new ArrayList<>();
    for (DataFault fault : faults.faults()) {
      if (fault.kind().isSilence() && fault.span().start() > history.get(0).timing().first()) {

        silences.add(
            new Silence(fault.span(), PeriodEvidence.cadenceAt(fault.span().start() - 1, history)));
      }
    }
    NoiseRiseTest.Result noise = NoiseRiseTest.in(history, settings);
    return new Symptoms(
        faults,
        RestTest.of(history, spec, settings),
        noise.rises(),
        noise.roughProcess(),
        SwingTest.in(history, settings),
        silences,
        Background.of(history, archive, spec, settings.periods()));
  }

  /**
   * Those that a term is judged by. Rests and silences also tell how usual others of their kind
   * are.
   */
  public Symptoms in(Term term) {
    Span span = term.surroundings();
    return new Symptoms(
        faults.around(span),
        rests,
        noiseRises.stream().filter(rise -> rise.span().overlaps(span)).toList(),
        roughProcess.within(span),
        swings.stream().filter(swing -> swing.day().overlaps(span)).toList(),
        silences.stream().filter(silence -> silence.span.overlaps(term.closeView())).toList(),
        background);
  }

  /** The spans of the rests that have one of some causes. */
  public Spans restsOf(Rest.Cause... causes) {
    return new Spans(
        rests.stream()
            .filter(rest -> List.of(causes).contains(rest.cause()))
            .map(Rest::span)
            .toList());
  }
}
