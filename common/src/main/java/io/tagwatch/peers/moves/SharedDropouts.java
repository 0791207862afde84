package io.tagwatch.peers.moves;

import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A signal that often reads 0 cannot show its own dropouts. But if it falls to 0 just as related
 * signals drop out, and stays there for as long, it has failed with them.
 */
public final class SharedDropouts {

  /** One peer's dropout may meet a stop by chance. */
  private static final int MIN_PEERS = 2;

  /**
   * Bins keep their means as floats about a base, so a 0 is one to within this share of the level.
   */
  private static final double NOUGHT = 1e-3;

  private SharedDropouts() {}

  public static List<Dissent> of(PeerGroup group) {
    Map<String, List<Span>> byPeer = new TreeMap<>();
    for (Peer peer : group.peers()) {
      for (Span dropout : peer.sensor().dropouts().list()) {
        if (peer.isRelated()
            && dropout.overlaps(group.term().span())
            && isShared(dropout, group.sensor())) {
          byPeer.computeIfAbsent(peer.name(), name -> new ArrayList<>()).add(dropout);
        }
      }
    }
    List<Spans> shared = byPeer.values().stream().map(Spans::new).toList();
    return Spans.union(shared).list().stream()
        .filter(span -> shared.stream().filter(one -> one.overlaps(span)).count() >= MIN_PEERS)
        .map(span -> new Dissent(Dissent.Cause.DROPPED_OUT, span))
        .toList();
  }

  /** It is 0 in the bins within the dropout, and not so in the bin before it or the one after. */
  private static boolean isShared(Span dropout, BinnedSensor sensor) {
    Span bins = PieceBins.BINS.covering(dropout);
    double[] levels =
        sensor
            .bins()
            .levels(new Span(bins.start() - PieceBins.WIDTH, bins.end() + PieceBins.WIDTH));
    Arrays.setAll(levels, i -> Math.abs(levels[i]));
    double inside = Sparse.median(Arrays.copyOfRange(levels, 2, Math.max(2, levels.length - 2)));
    return inside < NOUGHT * levels[0] || inside < NOUGHT * levels[levels.length - 1];
  }
}
