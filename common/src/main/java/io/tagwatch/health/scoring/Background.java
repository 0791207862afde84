package io.tagwatch.health.scoring;

import io.tagwatch.health.evidence.ConstantRun;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.evidence.PeriodSums;
import io.tagwatch.series.Periods;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * What the tests of health need of a signal's history as a whole.
 *
 * @param life from its first sample to the archive's end
 * @param onDuty the time in which silence counts against the periods that have samples
 * @param neverMoved whether it has only ever had one value, and is no set point
 * @param young whether it has had no week to show how often it spikes
 * @param opening what was usual in its first week, which stands in for a past
 */
record Background(Span life, Span onDuty, boolean neverMoved, boolean young, Opening opening) {
  /** Rates for each sample, and the uniform estimator's spread; NaN where there was none. */
  record Opening(double impulses, double largeImpulses, double wildImpulses, double spread) {}

  /** Takes a signal's pieces in time order, of which there is one at least. */
  static Background of(
      List<PeriodEvidence> history, Span archive, SignalSpec spec, Periods periods) {
    long birth = history.get(0).timing().first();
    Span life = new Span(birth, Math.max(birth, archive.end()));
    PeriodSums all =
        history.stream().map(PeriodEvidence::sums).reduce(PeriodSums::merge).orElseThrow();
    boolean neverMoved =
        all.min() == all.max()
            && all.good() >= ConstantRun.MIN_SAMPLES
            && !SetPoints.isLikely(all.min(), spec)
            && history.stream().noneMatch(piece -> piece.movement().states());
    List<PeriodEvidence> searched =
        history.stream().filter(piece -> piece.events().impulses().samples() > 0).toList();
    // Compression keeps the extremes, so their sizes say nothing about the tail of the noise.
    boolean compressed =
        4 * searched.stream().mapToLong(piece -> piece.events().impulses().samples()).sum()
            < all.good();
    return new Background(
        life,
        recording(history, archive, periods).orElse(life),
        neverMoved,
        life.length() < RollingBaseline.OPENING && !compressed,
        new Opening(
            opening(searched, piece -> piece.events().impulseRate()),
            opening(searched, piece -> piece.events().largeImpulseRate()),
            opening(searched, piece -> piece.events().wildImpulseRate()),
            opening(
                history.stream().filter(piece -> piece.sums().spread() > 0).toList(),
                piece -> piece.sums().spread())));
  }

  private static double opening(
      List<PeriodEvidence> pieces, ToDoubleFunction<PeriodEvidence> value) {
    return RollingBaseline.ofOpening(pieces, PeriodEvidence::span, value);
  }

  /**
   * A signal that came late and was gone within a period is a recording, not a sensor that died.
   */
  private static Optional<Span> recording(
      List<PeriodEvidence> history, Span archive, Periods periods) {
    Span seen = PeriodEvidence.lifeOf(history);
    boolean late = seen.start() - archive.start() > periods.length();
    boolean gone = archive.end() - seen.end() > periods.length();
    return Optional.of(seen).filter(span -> late && gone && span.length() < periods.length());
  }
}
