package io.tagwatch.peers.moves;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.hybrid.PairVerdict;
import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Sparse;
import io.tagwatch.stats.Subsample;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The dZ test on bins: holds a change of level against one peer. Each signal's move is the mean of
 * some bins after the change less the mean of as many before, as a standard score Z of such moves.
 * dZ is what the peer's Z leaves of the signal's. The width is the one at which the two agree best.
 *
 * <p>The values that are not derived were chosen on the wind farm of docs/accuracy.md.
 */
final class LevelWitness {
  /**
   * In bins. Narrow ones see a jump in a restless process, wide ones through noise, lag and slow
   * sampling.
   */
  private static final List<Integer> WIDTHS = List.of(1, 4, 16, 96);

  /** The widest serves only a signal too slow for the narrowest. */
  private static final int WIDTHS_TRIED = 3;

  /** The places at which usual moves are measured, which gives a correlation to about 0.03. */
  private static final int PLACES = 336;

  private static final int MIN_PLACES = 24;
  private static final double CLIPPED_SHARE = 0.02;

  /** From here on a peer shares a quarter of the variance of the moves, and may bear one out. */
  static final double MIN_CORRELATION = 0.5;

  /** From here on it shares most of it, and its silence means something. */
  static final double MIN_CORRELATION_FOR_OWN = 0.8;

  /** A twin, which has missed so little that it would not miss a large move either. */
  static final double TWIN_CORRELATION = 0.95;

  /** The change must be so many times the usual dZ for the peer to be sure to show it. */
  private static final double SURE = 5;

  /** A Z of this size is a move of the peer's own accord, whatever the signal's size. */
  private static final double STRIKING = 4;

  /** A Z under this is the peer's ordinary unrest. */
  private static final double NOTICEABLE = 2;

  /** A peer may lead or lag by so many bins. */
  private static final int LAG = 2;

  private final BinnedSensor own;
  private final Peer peer;
  private final double ownShare;
  private final double[] ownBins;
  private final double[] peerBins;
  private final Map<List<Integer>, Sparse.Moments> usual = new HashMap<>();

  /** A verdict, and the correlation of the moves on which it rests. */
  record Finding(PairVerdict verdict, double correlation) {}

  /** Takes the signal's bins in the window that says what is usual. */
  LevelWitness(BinnedSensor own, double[] ownBins, Peer peer, Span window, double ownShare) {
    this.own = own;
    this.ownBins = ownBins;
    this.peer = peer;
    this.ownShare = ownShare;
    peerBins = peer.sensor().bins().levels(window);
  }

  /** Empty if the bins cannot show the change, as when it is over within one. */
  Optional<Finding> test(ChangePoint change) {
    return best(change).map(move -> judge(move, usualMoves(move.width, move.rise)));
  }

  /** What the two do around a change. The rise is the bins between the two means. */
  private record Move(
      int width, int rise, double own, double peer, double early, double late, double peerBefore) {}

  private Optional<Move> best(ChangePoint change) {
    return WIDTHS.stream()
        .map(width -> move(change, width))
        .filter(move -> !Double.isNaN(move.own + move.peer))
        .limit(WIDTHS_TRIED)
        .filter(move -> move.own / (change.after() - change.before()) >= 0.5)
        .filter(move -> usualMoves(move.width, move.rise).count() >= MIN_PLACES)
        .max(Comparator.comparingDouble(move -> power(move, usualMoves(move.width, move.rise))));
  }

  /**
   * Ranks the widths: those at which the peer's silence counts, by how sure it is; then the others.
   */
  private static double power(Move move, Sparse.Moments usual) {
    double correlation = Math.abs(usual.correlation());
    return correlation < MIN_CORRELATION_FOR_OWN
        ? correlation - 1
        : Math.abs(move.own) / usualDifference(usual);
  }

  /** In the signal's units. The difference of two standard scores has the variance 2 - 2r. */
  private static double usualDifference(Sparse.Moments usual) {
    return Math.sqrt(usual.varianceX() * 2 * (1 - Math.abs(usual.correlation())));
  }

  /** The peer's units for one of the signal's, if the two move closely together. */
  OptionalDouble scale() {
    return WIDTHS.stream()
        .limit(WIDTHS_TRIED)
        .map(width -> usualMoves(width, 1))
        .filter(
            moments ->
                moments.count() >= MIN_PLACES
                    && Math.abs(moments.correlation()) >= MIN_CORRELATION_FOR_OWN)
        .mapToDouble(moments -> Math.sqrt(moments.varianceY() / moments.varianceX()))
        .findFirst();
  }

  private Move move(ChangePoint change, int width) {
    long first = PieceBins.binOf(change.time());
    int rise = (int) Math.min(PieceBins.binOf(change.end()) + 1 - first, ownBins.length);
    int margin = width + LAG;
    Span around =
        new Span((first - margin) * PieceBins.WIDTH, (first + rise + margin) * PieceBins.WIDTH);
    double[] theirs = peer.sensor().bins().levels(around);
    return new Move(
        width,
        rise,
        contrast(own.bins().levels(around), margin, rise, width),
        contrast(theirs, margin, rise, width),
        contrast(theirs, margin - LAG, rise + LAG, width),
        contrast(theirs, margin, rise + LAG, width),
        BinnedHistory.mean(theirs, LAG, margin));
  }

  private Finding judge(Move move, Sparse.Moments usual) {
    double correlation = Math.abs(usual.correlation());
    double z = Math.abs(move.own) / Math.sqrt(usual.varianceX());
    double perZ = Math.signum(move.own * usual.correlation()) / Math.sqrt(usual.varianceY());
    double shown = move.peer * perZ;
    for (double shifted : new double[] {move.early, move.late}) {
      shown = shifted * perZ > shown ? shifted * perZ : shown;
    }
    double dz = Math.max(0, z - shown);
    Origin origin = Origin.UNKNOWN;
    if (correlation >= MIN_CORRELATION && usual.correlation() * peer.candidate().sign() >= 0) {
      boolean close = correlation >= MIN_CORRELATION_FOR_OWN;
      if (dz <= ownShare * z && (close || shown >= NOTICEABLE)) {
        origin = Origin.SHARED;
      } else if (close
          && dz > ownShare * z
          && Math.abs(move.own) >= SURE * usualDifference(usual)
          && (correlation >= TWIN_CORRELATION
              || (Math.abs(move.peer * perZ) < STRIKING
                  && hadRoom(move, usual)
                  && hasShownSuchMoves(move, usual)))) {
        origin = Origin.OWN;
      }
    }
    return new Finding(
        new PairVerdict(origin == Origin.UNKNOWN ? Double.NaN : dz, origin), correlation);
  }

  /**
   * A peer that stood at the end of its range could not have followed: a rotor at rest turns no
   * slower when its blades are feathered further. One that never moved that far has no such end.
   */
  private boolean hadRoom(Move move, Sparse.Moments usual) {
    double expected =
        move.own
            * Math.signum(usual.correlation())
            * Math.sqrt(usual.varianceY() / usual.varianceX());
    double low = Sparse.quantile(peerBins, CLIPPED_SHARE);
    double high = Sparse.quantile(peerBins, 1 - CLIPPED_SHARE);
    double room = expected > 0 ? high - move.peerBefore : move.peerBefore - low;
    return Math.abs(room) >= (1 - ownShare) * Math.abs(expected)
        || high - low < Math.abs(expected) / 2;
  }

  /**
   * Whether the peer, related or not, moved strikingly within a bin of the change, or bins cannot
   * tell.
   */
  boolean mayHaveMovedWith(ChangePoint change) {
    Move move = move(change, 1);
    Sparse.Moments moments = usualMoves(1, move.rise);
    return moments.count() < MIN_PLACES
        || !(Math.abs(move.peer) < STRIKING * Math.sqrt(moments.varianceY()));
  }

  /**
   * A sister machine shares the small moves, which are the weather, and not the large ones, which
   * are starts and stops. So of the signal's moves of half this size or more, the peer must have
   * shown most.
   */
  private boolean hasShownSuchMoves(Move move, Sparse.Moments usual) {
    double scale =
        Math.signum(usual.correlation()) * Math.sqrt(usual.varianceX() / usual.varianceY());
    int missed = 0;
    int shown = 0;
    for (int at = move.width; at < ownBins.length; at++) {
      double size = contrast(ownBins, at, move.rise, move.width);
      double share = scale * contrast(peerBins, at, move.rise, move.width) / size;
      if (Math.abs(size) >= Math.abs(move.own) / 2 && !Double.isNaN(share)) {
        missed += share < 1 - ownShare ? 1 : 0;
        shown += share < 1 - ownShare ? 0 : 1;
        at += move.rise + move.width;
      }
    }
    // In a signal's first weeks the change itself is among them, as up to two.
    return missed <= Math.max(2, shown / 2);
  }

  /**
   * Of the signal's moves (x) and the peer's (y). Rises within a factor of two share one measure.
   */
  private Sparse.Moments usualMoves(int width, int rise) {
    int rounded = Integer.highestOneBit(rise);
    return usual.computeIfAbsent(
        List.of(width, rounded),
        key -> {
          int[] known =
              IntStream.range(0, ownBins.length).filter(i -> !Double.isNaN(ownBins[i])).toArray();
          int count = Math.min(PLACES, known.length);
          double[] x = new double[count];
          double[] y = new double[count];
          for (int k = 0; k < count; k++) {
            int at = known[Subsample.position(k, count, known.length)];
            x[k] = contrast(ownBins, at, rounded, width);
            y[k] = contrast(peerBins, at, rounded, width);
          }
          return Sparse.moments(
              Sparse.winsorised(x, CLIPPED_SHARE), Sparse.winsorised(y, CLIPPED_SHARE));
        });
  }

  private static double contrast(double[] bins, int onset, int rise, int width) {
    return BinnedHistory.mean(bins, onset + rise, onset + rise + width)
        - BinnedHistory.mean(bins, onset - width, onset);
  }
}
