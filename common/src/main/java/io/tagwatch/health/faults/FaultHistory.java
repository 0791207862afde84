package io.tagwatch.health.faults;

import io.tagwatch.health.DataFault;
import io.tagwatch.health.DataFault.Kind;
import io.tagwatch.health.evidence.FaultRun;
import io.tagwatch.health.evidence.FaultRunScan;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.evidence.SampleTiming;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The gaps and the runs of unusable samples of one signal, stitched across its pieces. A silence
 * that belongs to the signal's {@link Routine} is its sleep, and no fault.
 *
 * @param parts the runs as the pieces have them, by kind and then in time order
 * @param wholes the same, joined into faults, and without those that are sleep throughout
 */
public record FaultHistory(List<FaultRun> parts, List<FaultRun> wholes, Spans sleep) {
  public static final FaultHistory NONE = new FaultHistory(List.of(), List.of(), Spans.NONE);

  /**
   * Takes a signal's pieces in time order, of which there is one at least, and the span of the
   * archive.
   */
  public static FaultHistory of(List<PeriodEvidence> history, Span archive) {
    Map<Kind, List<FaultRun>> runs = new EnumMap<>(Kind.class);
    Map<Kind, List<FaultRun>> stitched = new EnumMap<>(Kind.class);
    for (int i = 0; i < history.size(); i++) {
      SampleTiming timing = history.get(i).timing();
      List<FaultRun> found = new ArrayList<>(history.get(i).runs());
      long next = i + 1 < history.size() ? history.get(i + 1).timing().first() : archive.end();
      if (timing.gapLimit() > 0 && next - timing.last() > timing.gapLimit()) {
        found.add(FaultRun.gap(new Span(timing.last() + timing.cadence(), next)));
      }
      for (FaultRun run : found) {
        listOf(runs, run.kind()).add(run);
        FaultRunScan.append(listOf(stitched, run.kind()), run, timing.cadence());
      }
    }
    List<FaultRun> all = stitched.values().stream().flatMap(List::stream).toList();
    Spans sleep = sleepAmong(all, PeriodEvidence.lifeOf(history));
    return new FaultHistory(
        runs.values().stream().flatMap(List::stream).toList(),
        all.stream()
            .filter(run -> !run.kind().isSilence() || !Spans.of(run.span()).minus(sleep).isEmpty())
            .toList(),
        sleep);
  }

  /** What bears on a span. The faults that reach into it stay whole. */
  public FaultHistory around(Span span) {
    return new FaultHistory(
        parts.stream().filter(run -> run.span().overlaps(span)).toList(),
        wholes.stream().filter(run -> run.span().overlaps(span)).toList(),
        sleep.within(span));
  }

  /**
   * Scattered bad samples are a poor link at whatever hour, so only solid silences can be sleep.
   */
  private static Spans sleepAmong(List<FaultRun> runs, Span life) {
    List<Span> silences =
        runs.stream()
            .filter(run -> run.kind().isSilence() && run.isSolid())
            .map(FaultRun::span)
            .toList();
    Routine routine = new Routine(silences, life);
    return Spans.union(silences.stream().map(routine::usuallyIdle).toList());
  }

  /** In time order. */
  public List<DataFault> faults() {
    return wholes.stream()
        .map(FaultRun::toFault)
        .sorted(Comparator.comparingLong(fault -> fault.span().start()))
        .toList();
  }

  public Spans spansOf(Kind kind) {
    return new Spans(
        wholes.stream().filter(run -> run.kind() == kind).map(FaultRun::span).toList());
  }

  /** A new reader of the losses, for which silence in some more spans is sleep. */
  public Losses losses(Spans asleep) {
    return new Losses(parts, wholes, sleep.plus(asleep));
  }

  private static List<FaultRun> listOf(Map<Kind, List<FaultRun>> byKind, Kind kind) {
    return byKind.computeIfAbsent(kind, key -> new ArrayList<>());
  }
}
