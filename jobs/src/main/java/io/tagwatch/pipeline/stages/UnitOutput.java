package io.tagwatch.pipeline.stages;

import io.tagwatch.analysis.BlockFindings;
import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.hybrid.PairProbe;
import io.tagwatch.pack.SampleWords;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.moves.EventShape;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.pipeline.history.SignalHistory;
import io.tagwatch.pipeline.history.StateChange;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.plan.Block;
import io.tagwatch.plan.Partner;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.plan.Unit;
import io.tagwatch.results.Row;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sorts what a unit's blocks found by where it goes next, and keeps only what the run replaces. */
final class UnitOutput {
  private static final int ENVELOPE_BINS = 96;
  static final int CLOSE_UP_BINS = 120;

  /** A close-up shows on each side this many samples, or as many as the change took. */
  private static final int CLOSE_UP_MARGIN = 60;

  private final JobContext job;
  private final int index;
  private final SignalPlan signal;
  private final SampleWords words;
  private final List<StateChange> states = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<ShuffleMessages.Change> changes = new ArrayList<>();
  private final List<Long> events = new ArrayList<>();
  private final List<PeriodEvidence> evidence = new ArrayList<>();
  private final List<PieceBins> bins = new ArrayList<>();
  private final Map<Long, List<ShuffleMessages.Question>> questions = new TreeMap<>();

  UnitOutput(JobContext job, int index, SampleWords words) {
    this.job = job;
    this.index = index;
    this.words = words;
    signal = job.signal(index);
  }

  void add(Samples seen, Block block, BlockFindings found) {
    found.detections().forEach(one -> addRow(TableRows.detection(signal.name(), one)));
    found.impulses().forEach(one -> addRow(TableRows.impulse(signal.name(), one)));
    for (PeriodEvidence piece : found.evidence()) {
      if (signal.replaced().contains(piece.span().start())) {
        evidence.add(piece);
        Envelope envelope =
            new Envelope(seen, found.unusable(), words, piece.span(), ENVELOPE_BINS);
        addRow(TableRows.envelope(signal.name(), envelope));
      }
    }
    found.bins().stream()
        .filter(piece -> signal.replaced().contains(piece.span().start()))
        .forEach(bins::add);
    Map<Long, Span> closeUps = new HashMap<>();
    for (ChangePoint change : found.changes()) {
      if (signal.replaced().contains(change.time())) {
        Span piece = job.settings().health().periods().containing(change.time());
        Envelope closeUp =
            new Envelope(seen, found.unusable(), words, around(change, seen), CLOSE_UP_BINS);
        changes.add(
            new ShuffleMessages.Change(
                block.isOpen() ? change : change.settled(),
                piece.intersect(block.span()),
                closeUp));
        closeUps.put(change.time(), closeUp.span);
        new StateLookup(seen, found.unusable(), words).of(change).ifPresent(states::add);
      }
    }
    for (PairProbe probe : found.probes()) {
      if (signal.replaced().contains(probe.time())) {
        events.add(probe.time());
        EventShape shape =
            new EventShape(
                seen, found.unusable(), new Span(probe.onset(), probe.onset() + probe.length()));
        ask(probe, shape, block, closeUps.getOrDefault(probe.time(), new Span(0, 0)));
      }
    }
  }

  void addFailure(Samples seen, Block block, Throwable error) {
    long[] times = seen.within(block.span()).times();
    addRow(
        TableRows.failure(
            signal.name(),
            new Span(times[0], times[times.length - 1] + 1),
            TableRows.describe(error)));
  }

  List<TaggedOutput> outputs() {
    List<TaggedOutput> outputs = new ArrayList<>(TaggedOutput.ofRows(rows));
    ShuffleMessages.Findings findings =
        new ShuffleMessages.Findings(
            changes,
            events,
            ShuffleMessages.Stored.of(
                new SignalHistory(
                    signal.name(), evidence, bins, SignalEvents.NONE, SignalEvents.NONE, states)));
    outputs.add(
        TaggedOutput.of(
            TaggedOutput.Kind.TO_SIGNAL,
            job.signalKey(index),
            ShuffleMessages.Bundle.of(findings)));
    questions.forEach(
        (unit, asked) ->
            outputs.add(
                TaggedOutput.of(
                    TaggedOutput.Kind.QUESTION,
                    unit,
                    new ShuffleMessages.Bundle(asked).toBytes())));
    return outputs;
  }

  private void addRow(Row row) {
    if (signal.replaced().contains(row.order())) {
      rows.add(row);
    }
  }

  private void ask(PairProbe probe, EventShape shape, Block block, Span closeUp) {
    for (Partner partner : signal.partners()) {
      int other = job.plan().indexOf(partner.name());
      if (other < 0) {
        continue;
      }
      Span reach = partner.reach(block, signal.extent());
      Span window = probe.window(partner.maxLag()).intersect(reach);
      ShuffleMessages.Question question =
          new ShuffleMessages.Question(index, probe.time(), probe, shape, partner, window, closeUp);
      for (Unit unit : job.signal(other).unitsLoading(reach)) {
        if (unit.core().overlaps(window) || unit.core().overlaps(closeUp)) {
          questions.computeIfAbsent(unit.key(), key -> new ArrayList<>()).add(question);
        }
      }
    }
  }

  private static Span around(ChangePoint change, Samples seen) {
    int from = seen.indexAt(change.time());
    int to = seen.indexAt(change.end());
    int margin = Math.max(CLOSE_UP_MARGIN, to - from);
    long[] times = seen.times();
    return new Span(
        times[Math.max(0, from - margin)], times[Math.min(times.length, to + margin) - 1] + 1);
  }
}
