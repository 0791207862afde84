package io.tagwatch.pipeline.stages;

import io.tagwatch.incidents.Membership;
import io.tagwatch.judging.Checkpoint;
import io.tagwatch.judging.HealthJudge;
import io.tagwatch.judging.Judgement;
import io.tagwatch.peers.drift.Attribution;
import io.tagwatch.pipeline.history.Horizon;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.results.Row;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import scala.Tuple2;

/** Judges each signal's health, and writes its rows and its checkpoints. */
final class HealthStage extends SignalStage {
  private final SortedGroups incidents;
  private final Attribution attribution;
  private final AssetStage.Outbox assets;
  private final StateWriters checkpoints;

  /** Takes what the signals' peers have found, and their parts in incidents. */
  HealthStage(
      Iterator<Tuple2<Long, byte[]>> found,
      Iterator<Tuple2<Long, byte[]>> told,
      JobContext job,
      Attribution attribution) {
    super(found, job);
    incidents = new SortedGroups(told);
    this.attribution = attribution;
    assets = new AssetStage.Outbox(job, this::emit);
    checkpoints = new StateWriters(job);
  }

  @Override
  void visit(int index, List<byte[]> messages) throws IOException {
    SignalPlan signal = job.signal(index);
    JudgingMessages.AmongPeers found = JudgingMessages.AMONG_PEERS.fromBytes(messages.get(0));
    List<Membership> memberships =
        incidents.take(job.signalKey(index)).stream()
            .flatMap(bytes -> JudgingMessages.PARTS.fromBytes(bytes).memberships().stream())
            .toList();
    Span earlier =
        new Span(Span.ALL.start(), signal.reborn() ? job.horizon().start() : Span.ALL.start());
    Judgement judgement =
        HealthJudge.judge(
            trial(signal, found.start()),
            found.terms(),
            attribution,
            memberships,
            signal.extent().length() > 0,
            new Spans(job.plan().calendar()).within(earlier).list());
    for (Map.Entry<Long, Checkpoint> one : judgement.checkpoints().entrySet()) {
      checkpoints.write(
          Horizon.checkpointName(one.getKey(), job.partitionOf(index)),
          () -> Horizon.pageOf(signal.name(), one.getValue()));
    }
    assets.add(signal, judgement.health());
    List<Row> rows =
        new ArrayList<>(
            PeerRows.of(
                signal.name(), judgement.peers(), judgement.drifts(), job.plan().archive()));
    rows.addAll(TableRows.of(signal.name(), judgement, found.states()));
    write(job.inWindow(rows));
  }

  @Override
  void finish() throws IOException {
    assets.flush();
    checkpoints.finish().forEach(this::emit);
  }
}
