package io.tagwatch.peers.moves;

import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.moves.Dissent.Cause;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predicts a signal's moves from bin to bin by those of each witness, and finds the hours in which
 * the prediction fails far worse than it usually does. That shows noise which is lost in the
 * signal's own process, and a freeze at a value where it could have been at rest.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
public final class MoveResidualTest {

  /** Four hours, whose median move is good to about a third. */
  private static final int BINS = 16;

  private static final long BLOCK = BINS * PieceBins.WIDTH;

  /** A finding takes this many blocks in a row. With two, the wind farm's false ones quadruple. */
  private static final int MIN_BLOCKS = 3;

  /** A witness's usual worst, which leaves out a fault of a day in the four weeks. */
  private static final double WORST = 0.95;

  /** It accuses of noise at this many times that. */
  private static final double MARGIN = 1.5;

  /** It acquits if the signal's moves were this many limits, and yet it explains them. */
  private static final double KEEN = 2;

  /** Successive moves correlate by -0.5 under white noise, and by 0 or more in a process. */
  private static final double MAX_LAG_CORRELATION = -0.25;

  /**
   * What a witness does while the signal rests: a low quantile, as earlier freezes are among them.
   */
  private static final double AT_REST = 0.8;

  /** It accuses of a freeze at this many times that. */
  private static final double MARGIN_AT_REST = 1.2;

  /** If it explains half the variance of the signal's moves. */
  private static final double MIN_CORRELATION_AT_REST = 0.7;

  /** A reference of fewer blocks, a week's, shows no worst. */
  private static final int MIN_REFERENCE = 42;

  private final PeerGroup group;

  /** The size in one block of the moves that a witness predicts, and of what is left over. */
  private record Sizes(double predicted, double residual, double lagCorrelation) {}

  /**
   * What a witness's reference allows: its slope, its worst residual, and its worst during rests.
   */
  private record Limits(Peer peer, double slope, double residual, double atRest) {}

  private MoveResidualTest(PeerGroup group) {
    this.group = group;
  }

  /** The findings in and around the group's term. */
  public static List<Dissent> of(PeerGroup group) {
    List<Dissent> blocks = new ArrayList<>();
    new MoveResidualTest(group).judge(group.term().surroundings(), blocks);
    return Stream.of(Cause.NOISY, Cause.STILL)
        .flatMap(
            cause ->
                new Spans(
                        blocks.stream()
                            .filter(one -> one.cause() == cause)
                            .map(Dissent::span)
                            .toList())
                    .list().stream()
                        .filter(span -> span.length() >= MIN_BLOCKS * BLOCK)
                        .map(span -> new Dissent(cause, span)))
        .toList();
  }

  private void judge(Span days, List<Dissent> found) {
    List<Peer> witnesses = Witnesses.among(group.peers());
    if (witnesses.isEmpty()) {
      return;
    }
    Span window = group.window();
    double[] reference = group.sensor().bins().moves(window);
    double[] usual = sizes(reference);
    if (Sparse.count(usual) < MIN_REFERENCE) {
      return;
    }
    // A command that mostly stands on exact values has no noise to go by.
    double typical = Sparse.median(usual) > Double.MIN_NORMAL ? Sparse.median(usual) : Double.NaN;
    double[] moves = group.sensor().bins().moves(days);
    double[] own = sizes(moves);
    List<Limits> limits =
        witnesses.stream().map(peer -> limitsOf(peer, reference, usual, window)).toList();
    List<List<Sizes>> seen =
        limits.stream()
            .map(one -> sizes(moves, one.peer.sensor().bins().moves(days), one.slope))
            .toList();
    for (int block = 0; block < own.length; block++) {
      boolean still = own[block] == 0;
      if (still
          ? peersMoved(block, limits, seen)
          : own[block] > typical && isNoisy(block, own[block], limits, seen)) {
        long start = days.start() + block * BLOCK;
        found.add(new Dissent(still ? Cause.STILL : Cause.NOISY, new Span(start, start + BLOCK)));
      }
    }
  }

  /** The closest witness that has data decides. */
  private static boolean peersMoved(int block, List<Limits> limits, List<List<Sizes>> seen) {
    for (int k = 0; k < limits.size(); k++) {
      if (!Double.isNaN(seen.get(k).get(block).predicted)) {
        return Math.abs(limits.get(k).peer.correlation()) >= MIN_CORRELATION_AT_REST
            && seen.get(k).get(block).predicted > MARGIN_AT_REST * limits.get(k).atRest;
      }
    }
    return false;
  }

  /** One witness may accuse, if none that was keen enough to see such noise saw none. */
  private static boolean isNoisy(
      int block, double own, List<Limits> limits, List<List<Sizes>> seen) {
    boolean accused = false;
    for (int k = 0; k < limits.size(); k++) {
      Sizes sizes = seen.get(k).get(block);
      double limit = MARGIN * limits.get(k).residual;
      if (sizes.residual <= limit && own > KEEN * limit) {
        return false;
      }
      accused |=
          sizes.residual > limit
              && own > sizes.predicted
              && sizes.lagCorrelation < MAX_LAG_CORRELATION;
    }
    return accused;
  }

  private static Limits limitsOf(Peer peer, double[] own, double[] ownSizes, Span window) {
    double[] others = peer.sensor().bins().moves(window);
    Sparse.Moments moments =
        Sparse.moments(Sparse.winsorised(others, 1 - WORST), Sparse.winsorised(own, 1 - WORST));
    double slope = moments.covariance() / moments.varianceX();
    List<Sizes> sizes = sizes(own, others, slope);
    double[] residuals = sizes.stream().mapToDouble(Sizes::residual).toArray();
    double[] atRest =
        IntStream.range(0, ownSizes.length)
            .mapToDouble(block -> ownSizes[block] == 0 ? sizes.get(block).predicted : Double.NaN)
            .toArray();
    double floor = Sparse.median(residuals);
    return new Limits(
        peer,
        slope,
        Sparse.quantile(residuals, WORST),
        Sparse.count(atRest) == 0 ? floor : Math.max(floor, Sparse.quantile(atRest, AT_REST)));
  }

  private static List<Sizes> sizes(double[] own, double[] others, double slope) {
    double[] predicted = new double[others.length];
    Arrays.setAll(predicted, i -> slope * others[i]);
    double[] residual = Sparse.minus(own, predicted);
    double[] predictedSizes = sizes(predicted);
    double[] residualSizes = sizes(residual);
    return IntStream.range(0, residualSizes.length)
        .mapToObj(
            block ->
                new Sizes(
                    predictedSizes[block],
                    residualSizes[block],
                    lagCorrelation(residual, block * BINS)))
        .toList();
  }

  private static double lagCorrelation(double[] moves, int from) {
    double products = 0;
    double squares = 0;
    for (int i = from + 1; i < from + BINS; i++) {
      if (!Double.isNaN(moves[i] + moves[i - 1])) {
        products += moves[i] * moves[i - 1];
        squares += (moves[i] * moves[i] + moves[i - 1] * moves[i - 1]) / 2;
      }
    }
    return products / squares;
  }

  /** The mean size in each block, less the two largest, which may be a step or a spike. */
  private static double[] sizes(double[] moves) {
    double[] sizes = new double[moves.length / BINS];
    for (int block = 0; block < sizes.length; block++) {
      double sum = 0;
      double largest = 0;
      double second = 0;
      int count = 0;
      for (int i = block * BINS; i < (block + 1) * BINS; i++) {
        double size = Math.abs(moves[i]);
        if (!Double.isNaN(size)) {
          sum += size;
          second = Math.max(second, Math.min(largest, size));
          largest = Math.max(largest, size);
          count++;
        }
      }
      sizes[block] =
          2 * count < BINS
              ? Double.NaN
              : sum == 0 ? 0 : Math.max(Double.MIN_NORMAL, (sum - largest - second) / (count - 2));
    }
    return sizes;
  }
}
