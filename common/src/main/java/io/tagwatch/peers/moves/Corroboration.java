package io.tagwatch.peers.moves;

import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Sparse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Asks a signal's witnesses whether they were rough or spiked when it was or did. Each is held
 * against its own usual roughness, and most of those that had data must say so.
 */
public final class Corroboration {
  /** A greater rise asks no more of a peer, whose own noise hides the start of the process's. */
  private static final double MAX_RISE = 64;

  /**
   * The share of the signal's rise, on a log scale, that a peer must have. At a half, a windy day
   * acquitted one in nine of the noisy sensors that were planted in the wind farm.
   */
  private static final double SHARE_OF_RISE = 0.75;

  /** The share that will do if the two also moved together meanwhile, as a noisier peer does. */
  private static final double SHARE_IF_CORRELATED = 0.5;

  private final PeerGroup group;
  private final List<Peer> witnesses;
  private final Map<String, Roughness> usual = new HashMap<>();

  public Corroboration(PeerGroup group) {
    this.group = group;
    witnesses = Witnesses.among(group.peers());
  }

  /** Of the spans in which the signal was far noisier than usual, those that were the process. */
  public Spans noise(List<Span> rises) {
    return witnesses.isEmpty()
        ? Spans.NONE
        : new Spans(rises.stream().filter(this::isSharedNoise).toList());
  }

  private boolean isSharedNoise(Span span) {
    double own = rise(group.sensor(), span);
    double[] moves = moves(group.sensor(), span);
    return Witnesses.carry(
        witnesses,
        peer -> {
          double correlation =
              Math.abs(Sparse.moments(moves, moves(peer.sensor(), span)).correlation());
          double share =
              correlation >= LevelWitness.MIN_CORRELATION ? SHARE_IF_CORRELATED : SHARE_OF_RISE;
          return shows(own, rise(peer.sensor(), span), share);
        });
  }

  private static double[] moves(BinnedSensor sensor, Span span) {
    double[] levels = sensor.bins().levels(PieceBins.BINS.covering(span));
    return IntStream.range(1, levels.length).mapToDouble(i -> levels[i] - levels[i - 1]).toArray();
  }

  /** How many of the term's impulses were the process, by the start of their bin. */
  public NavigableMap<Long, Integer> impulses() {
    NavigableMap<Long, Integer> shared = new TreeMap<>();
    for (long index : group.sensor().bins().daysIn(Periods.DAYS.covering(group.term().span()))) {
      Span day = Periods.DAYS.at(index);
      double[] counts = group.sensor().bins().impulses(day);
      for (int i = 0; i < counts.length; i++) {
        double count = counts[i];
        if (count > 0 && !witnesses.isEmpty()) {
          Span bin =
              new Span(day.start() + i * PieceBins.WIDTH, day.start() + (i + 1) * PieceBins.WIDTH);
          if (Witnesses.carry(witnesses, peer -> showsImpulses(peer, bin, count))) {
            shared.put(bin.start(), (int) count);
          }
        }
      }
    }
    return shared;
  }

  private double showsImpulses(Peer peer, Span bin, double count) {
    return 2 * peer.sensor().bins().impulses(bin)[0] >= count
        ? 1
        : shows(rise(group.sensor(), bin), rise(peer.sensor(), bin), SHARE_OF_RISE);
  }

  /**
   * 1 if the peer's rise is this share of the signal's on a log scale, else 0; NaN if it has no
   * data.
   */
  private static double shows(double own, double peer, double share) {
    double needed =
        Math.max(NoiseWitness.MIN_FACTOR, StrictMath.pow(own < MAX_RISE ? own : MAX_RISE, share));
    return Double.isNaN(peer) ? Double.NaN : peer >= needed ? 1 : 0;
  }

  private double rise(BinnedSensor sensor, Span span) {
    return usual
        .computeIfAbsent(sensor.name(), name -> Roughness.of(sensor, group.window()))
        .rise(sensor, span);
  }
}
