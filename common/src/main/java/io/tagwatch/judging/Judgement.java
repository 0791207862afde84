package io.tagwatch.judging;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.DataFault;
import io.tagwatch.health.PeriodHealth;
import io.tagwatch.health.evidence.PeriodStatistics;
import io.tagwatch.health.scoring.PeriodImpulses;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.peers.PeerSpan;
import io.tagwatch.peers.drift.DriftFindings;
import io.tagwatch.peers.moves.PairEvent;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * All that is found of one signal over some terms. Each list is in time order. Faults, drifts and
 * peers may have begun before the terms.
 *
 * @param checkpoints by the start of the term that takes each up
 */
public record Judgement(
    List<PeriodHealth> health,
    List<PeriodStatistics> statistics,
    List<PeriodImpulses> impulses,
    List<Fault> faults,
    List<Change> changes,
    List<PairEvent> pairEvents,
    List<PeerSpan> peers,
    DriftFindings drifts,
    SortedMap<Long, Checkpoint> checkpoints) {

  /** A fault, and the id of the outage that it is part of. */
  public record Fault(DataFault fault, @Nullable String incident) {}

  /** A change, whose it is, and the id of the incident that it is part of. */
  public record Change(ChangePoint point, Origin origin, @Nullable String incident) {}
}
