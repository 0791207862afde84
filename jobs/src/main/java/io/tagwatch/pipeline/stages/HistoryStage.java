package io.tagwatch.pipeline.stages;

import io.tagwatch.judging.Checkpoint;
import io.tagwatch.judging.SoloJudge;
import io.tagwatch.peers.search.Sketch;
import io.tagwatch.pipeline.history.Horizon;
import io.tagwatch.pipeline.history.SignalHistory;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.pipeline.stages.ShuffleMessages.Bundle;
import io.tagwatch.pipeline.stages.ShuffleMessages.Findings;
import io.tagwatch.plan.Partner;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.series.Span;
import io.tagwatch.series.Terms;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import scala.Tuple2;

/**
 * Joins each signal's new findings and its partners' answers with its stored past, stores the
 * fortnights that change, and judges it alone. It gives out the signal's bins and sketches for its
 * peers. No samples come here.
 */
final class HistoryStage extends SignalStage {

  private final SortedGroups stored;
  private final PartnerJoin partnerJoin;
  private final StateWriters histories;

  private final Map<Long, List<Sketch>> sketches = new TreeMap<>();

  /** The signals that these will ask whatever the search finds. */
  private final BitSet needed = new BitSet();

  private int partition;

  /** Takes what the units have sent {@link #withEverySignal}, and the {@link StoredPages}. */
  HistoryStage(
      Iterator<Tuple2<Long, byte[]>> sorted,
      Iterator<Tuple2<Long, byte[]>> stored,
      JobContext job) {
    super(sorted, job);
    this.stored = new SortedGroups(stored);
    partnerJoin = new PartnerJoin(job);
    histories = new StateWriters(job);
  }

  /** Adds an empty message for each, so that silent signals are visited too. */
  static Iterator<Tuple2<Long, byte[]>> withEverySignal(
      int partition, Iterator<Tuple2<Long, byte[]>> sorted, JobContext job) {
    byte[] nothing = new Bundle(List.of()).toBytes();
    return SortedGroups.merged(
        sorted,
        IntStream.range(job.firstSignalOf(partition), job.firstSignalOf(partition + 1))
            .mapToObj(index -> new Tuple2<>(job.signalKey(index), nothing))
            .iterator());
  }

  @Override
  void visit(int index, List<byte[]> bundles) throws IOException {
    partition = job.partitionOf(index);
    List<Serializable> messages = Bundle.open(bundles);
    SignalPlan signal = job.signal(index);
    List<Findings> findings = Bundle.only(Findings.class, messages);
    List<ShuffleMessages.Answer> answers =
        new ArrayList<>(Bundle.only(ShuffleMessages.Answer.class, messages));
    answers.addAll(partnerJoin.answerAll(Bundle.only(ShuffleMessages.Excerpt.class, messages)));
    PartnerVerdicts verdicts = new PartnerVerdicts(signal, findings, answers);
    write(verdicts.rows());

    List<SignalHistory> parts = new ArrayList<>();
    long key = StoredPages.historyKey(index, job);
    stored
        .take(key)
        .forEach(
            page ->
                parts.add(
                    SignalHistory.fromPage(page).where(time -> !signal.replaced().contains(time))));
    parts.add(
        SignalHistory.union(
                signal.name(), findings.stream().map(found -> found.pieces().history()).toList())
            .withEvents(verdicts.events()));
    SignalHistory history = SignalHistory.union(signal.name(), parts);
    for (long number : history.fortnights()) {
      Span fortnight = Terms.FORTNIGHTS.at(number);
      if (job.horizon().rewritten().overlaps(fortnight)) {
        histories.write(
            Horizon.historyName(number, partition),
            () -> history.where(fortnight::contains).toPage());
      }
    }
    if (signal.known()) {
      write(List.of(TableRows.signal(signal)));
      judge(
          index,
          history,
          stored.take(key + 1).stream()
              .map(Horizon::checkpointIn)
              .findAny()
              .orElse(Checkpoint.NONE));
    }
  }

  private void judge(int index, SignalHistory history, Checkpoint start) {
    SignalPlan signal = job.signal(index);
    SoloJudge judge = new SoloJudge(trial(signal, start), history.evidence(), history.bins());
    JudgingMessages.Alone alone =
        new JudgingMessages.Alone(
            start, judge.judge(history.events(), history.inherited()), history.states());
    send(TaggedOutput.Kind.TO_SIGNAL, job.signalKey(index), JudgingMessages.ALONE.toBytes(alone));
    send(TaggedOutput.Kind.BINS, job.signalKey(index), Bundle.of(judge.sensor()));
    if (job.settings().peers().search()) {
      for (Sketch sketch : Sketch.of(judge.sensor(), job.horizon().terms())) {
        sketches.computeIfAbsent(sketch.epoch(), epoch -> new ArrayList<>()).add(sketch);
      }
    }
    Stream.concat(signal.partners().stream().map(Partner::name), start.peers().peers().stream())
        .mapToInt(job.plan()::indexOf)
        .filter(other -> other >= 0)
        .forEach(needed::set);
  }

  @Override
  void finish() throws IOException {
    sketches.forEach(
        (epoch, some) ->
            send(TaggedOutput.Kind.SKETCH, job.timeKey(epoch), new Bundle(some).toBytes()));
    BinRequests.of(partition, needed, job).forEach(this::emit);
    histories.finish().forEach(this::emit);
  }
}
