package io.tagwatch.judging;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.evidence.Prologue;
import io.tagwatch.health.scoring.Baselines;
import io.tagwatch.incidents.Membership;
import io.tagwatch.peers.PeerAnalysis;
import io.tagwatch.peers.PeerSpan;
import io.tagwatch.peers.drift.DriftLog;
import io.tagwatch.peers.drift.PeerDay;
import java.util.List;

/**
 * All that one signal's terms so far hand on to the next. It is made of records, lists and maps
 * alone.
 */
public record Checkpoint(Solo solo, PeerAnalysis.State peers, Health health) {
  /** Before the signal's first sample. */
  public static final Checkpoint NONE =
      new Checkpoint(
          new Solo(Prologue.NONE, List.of()),
          PeerAnalysis.State.NONE,
          new Health(
              Baselines.Stored.NONE,
              DriftLog.State.NONE,
              List.of(),
              List.of(),
              List.of(),
              List.of()));

  /** That of {@link SoloJudge}. */
  record Solo(Prologue prologue, List<ChangePoint> seasonal) {}

  /**
   * That of {@link HealthJudge}.
   *
   * @param lastDay the peers' last day, if it reaches into the term
   */
  record Health(
      Baselines.Stored baselines,
      DriftLog.State drifts,
      List<PeerDay> lastDay,
      List<FaultLog.Entry> faults,
      List<PeerSpan> peers,
      List<Membership> outages) {}
}
