package io.tagwatch.peers.search;

import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;

/** One signal and its peers in one term. */
public final class PeerGroup {
  private final Term term;
  private final BinnedSensor sensor;
  private final PeerDirectory directory;
  private final Span window;
  private final List<Peer> tested;

  /** Takes the candidates of each epoch, no name twice. */
  public PeerGroup(
      String signal, Term term, PeerDirectory directory, LongFunction<List<Candidate>> candidates) {
    this.term = term;
    this.directory = directory;
    sensor = directory.seenIn(term, signal);
    long epoch = Epochs.serving(term, sensor);
    window = Epochs.window(epoch);
    tested = test(candidates.apply(epoch));
  }

  public Term term() {
    return term;
  }

  public BinnedSensor sensor() {
    return sensor;
  }

  /** Any other signal, such as a peer of an earlier term. */
  public BinnedSensor other(String name) {
    return directory.seenIn(term, name);
  }

  /** The data from which the peers were chosen. */
  public Span window() {
    return window;
  }

  /** The candidates, the best correlated first. */
  public List<Peer> peers() {
    return tested;
  }

  private List<Peer> test(List<Candidate> candidates) {
    List<Peer> peers = new ArrayList<>();
    for (Candidate candidate : candidates) {
      BinnedSensor other = other(candidate.name());
      peers.add(new Peer(candidate, other, correlation(candidate, other), false));
    }
    peers.sort(
        Comparator.comparingDouble((Peer peer) -> -Math.abs(peer.correlation()))
            .thenComparing(Peer::name));
    List<Peer> plausible =
        peers.stream().filter(peer -> peer.isRelated() || peer.isDeclared()).toList();
    if (plausible.isEmpty()) {
      return List.copyOf(peers);
    }
    BitSet derived =
        new Dependence(sensor.bins().hours(window), sensor.noiseIn(window).hourly())
            .derivedAmong(
                plausible.stream().map(peer -> peer.sensor().bins().hours(window)).toList());
    derived.stream()
        .mapToObj(plausible::get)
        .forEach(
            peer ->
                peers.set(
                    peers.indexOf(peer),
                    new Peer(peer.candidate(), peer.sensor(), peer.correlation(), true)));
    return List.copyOf(peers);
  }

  private double correlation(Candidate candidate, BinnedSensor other) {
    double correlation =
        directory
            .innovations(sensor, term, window)
            .correlation(
                directory.innovations(other, term, window),
                candidate.source() == Candidate.Source.DECLARED);
    return correlation * candidate.sign() < 0 ? 0 : correlation;
  }
}
