package io.tagwatch.peers.moves;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.hybrid.PairVerdict;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Says whose each change of a signal is. Declared and asset partners have given a verdict on
 * samples; here every witness gives one on bins, and a verdict of {@code own} stands only if the
 * witness would surely have shown the change.
 */
public final class OriginAnalysis {
  /** The witnesses that saw nothing must outweigh those that saw the change by this. */
  private static final double OWN_MAJORITY = 2;

  /** No witness weighs more than one that correlates this well. */
  private static final double MAX_CORRELATION = 0.99;

  private final PeerGroup group;
  private final double ownShare;
  private final Map<String, LevelWitness> witnesses = new HashMap<>();
  private final boolean untested;
  private final Span window;
  private final double[] ownBins;

  /** Takes the share of a change that dZ must pass for it to be the signal's own. */
  public OriginAnalysis(PeerGroup group, double ownShare) {
    this.group = group;
    this.ownShare = ownShare;
    window = group.window();
    ownBins = group.sensor().bins().levels(window);
    untested =
        group.peers().stream().anyMatch(Peer::isDeclared) && DeclaredWitness.isUntested(ownBins);
  }

  /** One witness's word, and what it weighs: the odds r² / (1 - r²) of its correlation. */
  private record Ballot(Peer peer, PairVerdict verdict, double weight) {
    static Ballot of(Peer peer, PairVerdict verdict, double correlation) {
      double square = Math.pow(Math.min(MAX_CORRELATION, Math.abs(correlation)), 2);
      return new Ballot(peer, verdict, square / (1 - square));
    }
  }

  /** Takes the changes, whose origins are ignored, and the verdicts on samples. */
  public SignalEvents of(SignalEvents found) {
    SortedMap<Long, SortedMap<String, PairVerdict>> verdicts = new TreeMap<>();
    for (PairEvent event : found.pairEvents()) {
      verdicts
          .computeIfAbsent(event.time(), time -> new TreeMap<>())
          .put(event.partner(), event.verdict());
    }
    Map<Long, List<ChangePoint>> points =
        found.changes().stream()
            .map(SignalEvents.Change::point)
            .collect(Collectors.groupingBy(ChangePoint::time));
    points.keySet().forEach(time -> verdicts.putIfAbsent(time, new TreeMap<>()));
    List<SignalEvents.Change> changes = new ArrayList<>();
    List<PairEvent> events = new ArrayList<>();
    verdicts.forEach(
        (time, onSamples) -> {
          SortedMap<String, PairVerdict> last = new TreeMap<>(onSamples);
          for (Peer peer : group.peers()) {
            last.computeIfPresent(peer.name(), (name, verdict) -> unchecked(peer, verdict, 0));
          }
          for (ChangePoint change : points.getOrDefault(time, List.of())) {
            List<Ballot> ballots = ballots(change, onSamples);
            ballots.forEach(ballot -> last.put(ballot.peer.name(), ballot.verdict));
            changes.add(new SignalEvents.Change(change, count(ballots)));
          }
          Set<String> quiet =
              group.peers().stream()
                  .filter(peer -> !peer.isDeclared())
                  .map(Peer::name)
                  .collect(Collectors.toSet());
          // A declared partner always gets a row, so that its silence shows.
          last.entrySet()
              .removeIf(
                  one -> one.getValue().origin() == Origin.UNKNOWN && quiet.contains(one.getKey()));
          last.forEach((partner, verdict) -> events.add(new PairEvent(time, partner, verdict)));
        });
    return new SignalEvents(changes, events);
  }

  private List<Ballot> ballots(ChangePoint change, Map<String, PairVerdict> onSamples) {
    List<Peer> all = group.peers();
    List<Peer> asked = Witnesses.among(all);
    return all.stream()
        .filter(peer -> asked.contains(peer) || onSamples.containsKey(peer.name()))
        .map(
            peer -> ballot(change, peer, onSamples.getOrDefault(peer.name(), PairEvent.NO_VERDICT)))
        .toList();
  }

  private Ballot ballot(ChangePoint change, Peer peer, PairVerdict onSamples) {
    LevelWitness witness =
        witnesses.computeIfAbsent(
            peer.name(), name -> new LevelWitness(group.sensor(), ownBins, peer, window, ownShare));
    boolean ofNoise = change.kind() == ChangePoint.Kind.NOISE;
    Optional<LevelWitness.Finding> onBins =
        !peer.isRelated()
            ? Optional.empty()
            : ofNoise
                ? NoiseWitness.test(
                        change, group.sensor(), peer.sensor(), witness.scale(), ownShare)
                    .map(verdict -> new LevelWitness.Finding(verdict, peer.correlation()))
                : witness.test(change);
    double correlation = onBins.map(LevelWitness.Finding::correlation).orElse(peer.correlation());
    PairVerdict binned = onBins.map(LevelWitness.Finding::verdict).orElse(PairEvent.NO_VERDICT);
    PairVerdict verdict;
    if (onSamples.origin() == Origin.SHARED) {
      // The samples see lags and small moves that the bins do not. But a mere neighbour moves
      // within the lag by chance.
      boolean chance =
          !peer.isDeclared()
              && peer.correlation() == 0
              && !ofNoise
              && !witness.mayHaveMovedWith(change);
      verdict = chance ? PairEvent.NO_VERDICT : onSamples;
    } else if (binned.origin() != Origin.UNKNOWN) {
      verdict = binned.origin() == onSamples.origin() ? onSamples : binned;
    } else if (onBins.isPresent()
        && !ofNoise
        && Math.abs(correlation) >= LevelWitness.MIN_CORRELATION_FOR_OWN) {
      verdict = PairEvent.NO_VERDICT;
    } else {
      verdict =
          unchecked(peer, onSamples, ofNoise ? 0 : Math.abs(change.after() - change.before()));
    }
    return Ballot.of(peer, verdict, correlation);
  }

  /**
   * A verdict on samples that the bins could not check. Its {@code own} stands for a twin, and for
   * a declared partner where the data give no cause to doubt the declaration.
   *
   * @param size of the change in the signal's units; zero if it has none
   */
  private PairVerdict unchecked(Peer peer, PairVerdict verdict, double size) {
    if (verdict.origin() != Origin.OWN) {
      return verdict;
    }
    boolean stands =
        !peer.derived()
            && (Math.abs(peer.correlation()) >= LevelWitness.TWIN_CORRELATION
                || (peer.isDeclared()
                    && untested
                    && DeclaredWitness.isKeenEnough(group.sensor(), peer.sensor(), window, size)));
    return stands ? verdict : PairEvent.NO_VERDICT;
  }

  /**
   * Declared partners that saw the change settle it. Otherwise it is the signal's own if those that
   * saw nothing clearly outweigh those that saw it, and are not far behind a closer witness that
   * could not tell. A copy's word counts only where there is no other.
   */
  private static Origin count(List<Ballot> all) {
    List<Ballot> told =
        all.stream().filter(ballot -> ballot.verdict.origin() != Origin.UNKNOWN).toList();
    List<Ballot> independent = told.stream().filter(ballot -> !ballot.peer.derived()).toList();
    Origin declared =
        Origin.majority(
            independent.stream()
                .filter(ballot -> ballot.peer.isDeclared())
                .map(ballot -> ballot.verdict.origin())
                .toList());
    if (told.isEmpty() || declared == Origin.SHARED) {
      return declared;
    }
    double own = weight(independent, Origin.OWN);
    double shared = weight(independent, Origin.SHARED);
    double closest =
        all.stream()
            .filter(ballot -> !ballot.peer.derived())
            .mapToDouble(Ballot::weight)
            .max()
            .orElse(0);
    if (declared == Origin.OWN
        ? own > shared || shared == 0
        : own > OWN_MAJORITY * shared && OWN_MAJORITY * own >= closest) {
      return Origin.OWN;
    }
    return own > shared ? Origin.UNKNOWN : Origin.SHARED;
  }

  private static double weight(List<Ballot> ballots, Origin origin) {
    return ballots.stream()
        .filter(ballot -> ballot.verdict.origin() == origin)
        .mapToDouble(Ballot::weight)
        .sum();
  }
}
