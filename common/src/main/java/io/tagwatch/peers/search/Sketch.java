package io.tagwatch.peers.search;

import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.peers.bins.SensorHistory;
import io.tagwatch.series.Term;
import io.tagwatch.series.Terms;
import io.tagwatch.stats.Sparse;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A signal's levels and moves in one epoch's window, in about a kilobyte: enough to rank others by
 * their likeness to it. Each is a vector of standard scores, with zero where nothing is known.
 */
public final class Sketch implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int HOURS_PER_DAY = 24;
  private static final int HOURS_PER_LEVEL = 4;

  /** Steps a day, as {@link Innovations} has them from an hour up. */
  private static final List<Integer> MOVES_PER_DAY = List.of(24, 6, 2, 1);

  /** Laxer than the test of a peer, which is made later on the bins themselves. */
  private static final double MIN_Z = 4;

  private static final double CLIPPED_SHARE = 0.02;

  /** Standard scores are kept to a 32nd, so up to four fit in a byte. */
  private static final double STEPS_PER_DEVIATION = 32;

  /** Fewer hours with a reading than this can show no relation. */
  private static final int MIN_HOURS = 12;

  private final String signal;
  private final long epoch;
  private final int days;
  private final Vector levels;
  private final Vector[] moves;

  private Sketch(String signal, long epoch, double[] hours) {
    this.signal = signal;
    this.epoch = epoch;
    days = Sparse.count(BinnedHistory.means(hours, HOURS_PER_DAY));
    levels =
        new Vector(
            Sparse.winsorised(BinnedHistory.means(hours, HOURS_PER_LEVEL), CLIPPED_SHARE), 1);
    moves =
        MOVES_PER_DAY.stream()
            .map(
                perDay ->
                    new Differences(BinnedHistory.means(hours, HOURS_PER_DAY / perDay), perDay))
            .map(width -> new Vector(width.steps, width.independent))
            .toArray(Vector[]::new);
  }

  /** One for each epoch that may serve some terms, if the signal moved in its window. */
  public static List<Sketch> of(SensorHistory sensor, List<Term> terms) {
    return terms.stream()
        .flatMapToLong(
            term ->
                LongStream.rangeClosed(term.epoch(), Terms.FORTNIGHTS.indexOf(term.view().end())))
        .distinct()
        .mapToObj(epoch -> of(sensor, epoch))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Sketch> of(SensorHistory sensor, long epoch) {
    return Optional.of(sensor.hours(Epochs.window(epoch)))
        .filter(hours -> Sparse.count(hours) >= MIN_HOURS)
        .map(hours -> new Sketch(sensor.name(), epoch, hours))
        .filter(sketch -> sketch.levels.norm > 0);
  }

  /** Whether it has enough days for the daily cycle to be taken out. */
  boolean isFreeOfCycle() {
    return days >= Differences.MIN_DAYS_FOR_CYCLE;
  }

  public String signal() {
    return signal;
  }

  public long epoch() {
    return epoch;
  }

  /** The absolute cosine between the levels of two signals. */
  double byLevels(Sketch other) {
    return levels.likeness(other.levels);
  }

  /** The absolute cosine between their moves from hour to hour. */
  double byMoves(Sketch other) {
    return moves[0].likeness(other.moves[0]);
  }

  /** Whether their moves agree beyond chance at some width, given {@link #byMoves}. */
  boolean mayBeRelated(Sketch other, double byMoves) {
    for (int k = 0; k < moves.length; k++) {
      double likeness = k == 0 ? byMoves : moves[k].likeness(other.moves[k]);
      double count = Math.max(moves[k].count, other.moves[k].count);
      if (Differences.isBeyond(MIN_Z, likeness, count)) {
        return true;
      }
    }
    return false;
  }

  /** Only the part from the first known value to the last is kept. */
  private static final class Vector implements Serializable {
    private static final long serialVersionUID = 1L;
    private final int first;
    private final byte[] scores;
    private final double norm;

    /** The scores over the whole window, as the JIT compiler multiplies many shorts at a time. */
    private transient short @Nullable [] widened;

    private final int length;

    /** How many independent values it amounts to. */
    private final double count;

    Vector(double[] values, double independent) {
      Sparse.Moments moments = Sparse.moments(values, values);
      count = independent * moments.count();
      double scale = independent > 0 ? STEPS_PER_DEVIATION / Math.sqrt(moments.varianceX()) : 0;
      int from = 0;
      int to = values.length;
      while (from < to && Double.isNaN(values[from])) {
        from++;
      }
      while (from < to && Double.isNaN(values[to - 1])) {
        to--;
      }
      first = from;
      length = values.length;
      scores = new byte[to - from];
      long squares = 0;
      for (int i = 0; i < scores.length; i++) {
        // NaN rounds to zero.
        long score = Math.round((values[from + i] - moments.meanX()) * scale);
        scores[i] = (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, score));
        squares += (long) scores[i] * scores[i];
      }
      norm = Math.sqrt((double) squares);
    }

    private short[] widened() {
      short[] all = widened;
      if (all == null) {
        all = new short[length];
        for (int i = 0; i < scores.length; i++) {
          all[first + i] = scores[i];
        }
        widened = all;
      }
      return all;
    }

    /** Takes one of the same width, and so of the same even length. */
    double likeness(Vector other) {
      short[] own = widened();
      short[] theirs = other.widened();
      int product = 0;
      for (int i = 0; i < own.length / 2; i++) {
        product += own[2 * i] * theirs[2 * i] + own[2 * i + 1] * theirs[2 * i + 1];
      }
      return product == 0 ? 0 : Math.abs(product) / (norm * other.norm);
    }
  }
}
