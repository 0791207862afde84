package io.tagwatch.health.evidence;

import io.tagwatch.health.DataFault;
import io.tagwatch.impulse.ImpulseTally;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a term still knows of the pieces before its view: a few, however long the history. Runs of
 * them are merged into one piece each, which keeps the first and last sample, the sums, and the
 * faults and the rest that may go on. A signal that has hardly moved since also keeps its last live
 * days whole, so that a sensor which died long ago is still held against how it used to move.
 *
 * @param pieces in time order
 */
public record Prologue(List<PeriodEvidence> pieces) {
  public static final Prologue NONE = new Prologue(List.of());

  /** As many as the baseline of a young signal's rests has. */
  private static final int LIVE_DAYS = 28;

  /**
   * With the pieces that have since left the view.
   *
   * @param inView those from there to the term's start
   */
  public Prologue plus(List<PeriodEvidence> left, List<PeriodEvidence> inView, Periods days) {
    List<PeriodEvidence> all = new ArrayList<>(pieces);
    all.addAll(left);
    Set<Long> kept = new HashSet<>();
    for (List<PeriodEvidence> part : List.of(inView, all)) {
      for (int i = part.size() - 1; i >= 0 && kept.size() < LIVE_DAYS; i--) {
        if (part.get(i).movement().turns() > 0) {
          kept.add(days.indexOf(part.get(i).span().start()));
        }
      }
    }
    List<PeriodEvidence> next = new ArrayList<>();
    boolean merging = false;
    for (PeriodEvidence piece : all) {
      boolean whole =
          piece.movement().turns() > 0 && kept.contains(days.indexOf(piece.span().start()));
      if (merging && !whole) {
        next.set(next.size() - 1, merged(next.get(next.size() - 1), piece));
      } else {
        next.add(piece);
      }
      merging = !whole;
    }
    return new Prologue(next);
  }

  private static PeriodEvidence merged(PeriodEvidence first, PeriodEvidence next) {
    SampleTiming timing = next.timing();
    Map<DataFault.Kind, FaultRun> runs = new EnumMap<>(DataFault.Kind.class);
    for (PeriodEvidence piece : List.of(first, next)) {
      for (FaultRun run : piece.runs()) {
        runs.merge(
            run.kind(),
            run,
            (last, later) -> last.goesOnIn(later, timing.cadence()) ? last.join(later) : later);
      }
    }
    List<ConstantRun> lastRest =
        Stream.concat(first.movement().rests().stream(), next.movement().rests().stream())
            .reduce(Prologue::joined)
            .stream()
            .toList();
    return new PeriodEvidence(
        new Span(first.span().start(), next.span().end()),
        new SampleTiming(
            first.timing().first(), timing.last(), timing.cadence(), timing.gapLimit()),
        first.sums().merge(next.sums()),
        List.copyOf(runs.values()),
        new Activity(first.movement().states() || next.movement().states(), 0, lastRest, 0),
        List.of(),
        new EventCounts(ImpulseTally.EMPTY, 0, 0, 0));
  }

  private static ConstantRun joined(ConstantRun last, ConstantRun later) {
    if (!later.continued() || later.value() != last.value()) {
      return later;
    }
    return new ConstantRun(
        new Span(last.span().start(), later.span().end()),
        last.samples() + later.samples(),
        last.value(),
        last.continued(),
        last.gradual() || later.gradual());
  }
}
