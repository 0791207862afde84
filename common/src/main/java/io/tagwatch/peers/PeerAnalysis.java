package io.tagwatch.peers;

import io.tagwatch.health.faults.Rest;
import io.tagwatch.health.scoring.NoiseRise;
import io.tagwatch.health.scoring.Symptoms;
import io.tagwatch.hybrid.HybridSettings;
import io.tagwatch.peers.drift.DriftMonitor;
import io.tagwatch.peers.moves.Acquittal;
import io.tagwatch.peers.moves.Corroboration;
import io.tagwatch.peers.moves.MoveResidualTest;
import io.tagwatch.peers.moves.OriginAnalysis;
import io.tagwatch.peers.moves.SharedDropouts;
import io.tagwatch.peers.moves.SharedRests;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.peers.moves.Witnesses;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;

/** Judges one signal among its peers, one term after another. */
public final class PeerAnalysis {
  private final HybridSettings hybrid;
  private final double tolerance;
  private State state;

  /** What one term hands on to the next. */
  public record State(DriftMonitor.State drift, SharedRests.State rests) {
    public static final State NONE = new State(DriftMonitor.State.NONE, SharedRests.State.NONE);

    /** The signals that it will ask, whether or not they are still candidates. */
    public List<String> peers() {
      return Stream.concat(drift.peers(), rests.peers()).distinct().toList();
    }
  }

  /** Takes the tolerance in the signal's units, or zero for none. */
  public PeerAnalysis(HybridSettings hybrid, double tolerance, State state) {
    this.hybrid = hybrid;
    this.tolerance = tolerance;
    this.state = state;
  }

  public State state() {
    return state;
  }

  /**
   * The findings of the group's term, before {@link io.tagwatch.peers.drift.Attribution}.
   *
   * @param events the changes in and around it, and the verdicts on samples of the signal's
   *     declared and asset partners
   */
  public PeerFindings analyse(PeerGroup group, Symptoms symptoms, SignalEvents events) {
    Term term = group.term();
    List<PeerSpan> peers = new ArrayList<>();
    ObjLongConsumer<Peer> byLevel =
        (peer, day) -> peers.add(PeerSpan.of(peer, day, term, true, false));
    DriftMonitor monitor = new DriftMonitor(group, state.drift, tolerance, byLevel);
    for (long first : Arrays.stream(group.sensor().bins().daysIn(term.days())).limit(1).toArray()) {
      Witnesses.among(group.peers())
          .forEach(peer -> peers.add(PeerSpan.of(peer, first * Span.DAY, term, false, true)));
    }
    SharedRests rests =
        new SharedRests(
            group,
            state.rests,
            symptoms.restsOf(Rest.Cause.values()),
            symptoms.silences().stream().map(Symptoms.Silence::span).toList());
    Corroboration corroboration = new Corroboration(group);
    PeerFindings findings =
        new PeerFindings(
            PeerSpan.joined(peers),
            monitor.findings(),
            hybrid.enabled() && !group.peers().isEmpty()
                ? new OriginAnalysis(group, hybrid.ownShare()).of(events)
                : events,
            new Acquittal(
                corroboration.noise(symptoms.noiseRises().stream().map(NoiseRise::span).toList()),
                rests.rests(),
                rests.silences(),
                corroboration.impulses()),
            Stream.concat(MoveResidualTest.of(group).stream(), SharedDropouts.of(group).stream())
                .toList());
    state = new State(monitor.state(), rests.state());
    return findings;
  }
}
