package io.tagwatch.peers.moves;

import io.tagwatch.peers.search.Peer;
import io.tagwatch.stats.Sparse;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Chooses the peers by moves: those that are asked about a signal's steps, noise, spikes and rests.
 */
public final class Witnesses {
  /** Enough to outvote two with faults of their own. */
  private static final int MAX_WITNESSES = 5;

  private Witnesses() {}

  /** The declared partners, and the best correlated of the rest. No copy is among them. */
  public static List<Peer> among(List<Peer> peers) {
    Stream<Peer> found =
        peers.stream()
            .filter(peer -> !peer.isDeclared() && peer.isRelated())
            .filter(peer -> Math.abs(peer.correlation()) >= LevelWitness.MIN_CORRELATION)
            .limit(MAX_WITNESSES);
    return Stream.concat(peers.stream().filter(peer -> peer.isDeclared() && !peer.derived()), found)
        .toList();
  }

  /**
   * Takes each witness's answer: over 0 for yes, 0 for no, NaN for none. The first breaks a tie.
   */
  static <T> boolean carry(List<T> witnesses, ToDoubleFunction<T> answer) {
    double[] answers = Sparse.known(witnesses.stream().mapToDouble(answer).toArray());
    long yes = Arrays.stream(answers).filter(one -> one > 0).count();
    return 2 * yes > answers.length || (yes > 0 && 2 * yes == answers.length && answers[0] > 0);
  }
}
