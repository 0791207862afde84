package io.tagwatch.changes;

import io.tagwatch.changes.ChangePoint.Kind;
import io.tagwatch.changes.ChangePoint.Operation;
import io.tagwatch.changes.Sides.Side;
import io.tagwatch.series.Series;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Sparse;
import io.tagwatch.stats.Subsample;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Describes the changes of a measurement that have a rest on one side. The noise at rest is nil, so
 * it is no yardstick for a score, and its coming and going is no change of noise.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
public final class StartsAndStops {

  /** A machine stands where its reading is within this share of the running one. */
  private static final double NEAR_ZERO = 0.1;

  /** And at most this share as noisy. More takes any signal's passing through zero for a stop. */
  private static final double QUIETER = 0.25;

  /** A side is at rest if it moves by this share of what the signal does at work. */
  private static final double AT_REST = 0.05;

  /** The signal at work: this quantile of its moves, without those that are zero. */
  private static final double AT_WORK = 0.75;

  private static final int PICKS = 512;

  private final Series readings;
  private final double workingMove;

  private StartsAndStops(Series readings) {
    this.readings = readings;
    double[] values = readings.values();
    double[] moves = new double[Math.min(PICKS, values.length - 1)];
    for (int k = 0; k < moves.length; k++) {
      int at = Subsample.position(k, moves.length, values.length - 1);
      moves[k] = values[at + 1] == values[at] ? Double.NaN : Math.abs(values[at + 1] - values[at]);
    }
    workingMove = Sparse.quantile(moves, AT_WORK);
  }

  /** Takes the changes in time order, and all the usable readings. */
  public static List<ChangePoint> among(List<ChangePoint> changes, Series readings) {
    if (changes.isEmpty() || readings.size() < 2) {
      return changes;
    }
    StartsAndStops rests = new StartsAndStops(readings);
    return IntStream.range(0, changes.size())
        .mapToObj(
            k -> {
              ChangePoint change = changes.get(k);
              long from = k == 0 ? Span.ALL.start() : changes.get(k - 1).end();
              long to = k + 1 == changes.size() ? Span.ALL.end() : changes.get(k + 1).time();
              return rests.describe(change, new Span(Math.min(from, to), to));
            })
        .toList();
  }

  private ChangePoint describe(ChangePoint change, Span between) {
    Sides sides = Sides.of(readings, change, between);
    boolean ofNoise = change.kind() == Kind.NOISE;
    boolean starts =
        ofNoise
            ? change.after() > change.before()
            : Math.abs(change.after()) > Math.abs(change.before());
    Side idle = starts ? sides.before() : sides.after();
    Side busy = starts ? sides.after() : sides.before();
    boolean rests = Math.min(idle.move(), busy.move()) <= AT_REST * workingMove;
    double wander = Math.max(Math.max(idle.move(), busy.move()), rests ? workingMove / 2 : 0);
    boolean stands =
        Math.abs(idle.height()) <= NEAR_ZERO * Math.abs(busy.height())
            && idle.move() <= QUIETER * wander
            && busy.height() != 0;
    if (!(wander > 0) || !(stands || rests)) {
      return change;
    }
    ChangePoint described = change;
    Operation operation = starts ? Operation.START : Operation.STOP;
    if (stands && ofNoise) {
      Kind kind = change.end() == change.time() ? Kind.STEP : Kind.RAMP;
      double from = starts ? idle.level() : busy.height();
      described = change.as(kind, from, starts ? busy.height() : idle.level(), operation);
    } else if (stands) {
      described = change.as(change.kind(), change.before(), change.after(), operation);
    }
    double size = Math.abs(described.after() - described.before());
    double score = size / (described.kind() == Kind.NOISE ? workingMove / 2 : wander);
    return score > 0 && score < change.score() ? described.scored(score) : described;
  }
}
