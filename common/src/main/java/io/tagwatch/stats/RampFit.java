package io.tagwatch.stats;

/**
 * Ramp regression: least-squares fits of "level, straight line, level" to one window, in constant
 * time each, over a grid that is refined around the best.
 *
 * <p>Values with no derivation are judgements, tuned on the simulated backgrounds and the wells of
 * docs/accuracy.md.
 */
public final class RampFit {
  /** The points {@code [from, to)} lie on the line; {@code gain} is the variance it explains. */
  public record Shape(int from, int to, double gain) {}

  /** Steps of the first grid. Fewer may settle on the wrong optimum; the cost is their square. */
  private static final int GRID = 16;

  /**
   * Each finer grid reaches this many steps each way. Two span a step of the coarser grid, and the
   * third lets one end make up for the other. More cost time.
   */
  private static final int POLISH_STEPS = 3;

  /**
   * What a ramp must explain beyond a jump, in long-run variances of the noise: Schwarz's penalty
   * ln n for one more parameter at about 3,000 points. Less calls noisy jumps ramps; more calls
   * short ramps jumps.
   */
  private static final double RAMP_PENALTY = 8;

  /**
   * However correlated, the residual counts as about this many independent points. With fewer, the
   * smooth misfit of a lag passes for noise and the lag for a jump; with more, wander for a ramp.
   */
  private static final double MIN_INDEPENDENT = 8;

  private final int start;
  private final int count;
  private final double[] centred;
  private final double[] sums;
  private final double[] moments;
  private final int sign;

  /** Fits moves of the given sign over {@code [start, end)}, after taking out a slope. */
  public RampFit(double[] values, int start, int end, double slope, int sign) {
    this.start = start;
    this.sign = sign;
    count = end - start;
    centred = new double[count];
    double total = 0;
    for (int i = 0; i < count; i++) {
      centred[i] = values[start + i] - values[start] - slope * i;
      total += centred[i];
    }
    sums = new double[count + 1];
    moments = new double[count + 1];
    double mean = total / count;
    double sum = 0;
    double moment = 0;
    for (int i = 0; i < count; i++) {
      centred[i] -= mean;
      sum += centred[i];
      moment += i * centred[i];
      sums[i + 1] = sum;
      moments[i + 1] = moment;
    }
  }

  /** The best jump or ramp that touches {@code [earliest, latest]}; a jump if that does as well. */
  public Shape best(int earliest, int latest) {
    int first = Math.max(1, earliest - start);
    int last = Math.min(count - 1, latest - start);
    Shape jump = bestJump(first, last);
    Shape ramp = jump;
    int step = Math.max(1, count / GRID);
    for (int from = 1; from <= last; from += step) {
      for (int to = count - 1; to >= Math.max(from, first); to -= step) {
        ramp = better(ramp, from, to);
      }
    }
    while (step > 1) {
      step = (step + 1) / 2;
      ramp = polished(ramp, step, first, last);
    }
    Shape best = ramp.gain() - jump.gain() > RAMP_PENALTY * longRunVariance(ramp) ? ramp : jump;
    return new Shape(start + best.from(), start + best.to(), best.gain());
  }

  /** The best jump in {@code [earliest, latest]}. */
  public Shape jump(int earliest, int latest) {
    Shape best = bestJump(Math.max(1, earliest - start), Math.min(count - 1, latest - start));
    return new Shape(start + best.from(), start + best.to(), best.gain());
  }

  private Shape bestJump(int first, int last) {
    Shape jump = new Shape(first, first, -1);
    for (int at = first; at <= last; at++) {
      jump = better(jump, at, at);
    }
    return jump;
  }

  /** Where a level turns into a line that runs to the end of the window. */
  public int corner() {
    Shape best = new Shape(1, count - 1, -1);
    for (int from = 1; from < count; from++) {
      best = better(best, from, count - 1);
    }
    return start + best.from();
  }

  private Shape polished(Shape shape, int step, int first, int last) {
    Shape best = shape;
    for (int from = shape.from() - POLISH_STEPS * step;
        from <= shape.from() + POLISH_STEPS * step;
        from += step) {
      for (int to = shape.to() - POLISH_STEPS * step;
          to <= shape.to() + POLISH_STEPS * step;
          to += step) {
        if (from >= 1 && from <= last && to >= Math.max(from, first) && to < count) {
          best = better(best, from, to);
        }
      }
    }
    return best;
  }

  private Shape better(Shape best, int from, int to) {
    double covariance = sign * covariance(from, to);
    double gain = covariance > 0 ? covariance * covariance / variance(from, to) : 0;
    return gain > best.gain() ? new Shape(from, to, gain) : best;
  }

  private double covariance(int from, int to) {
    double along = moments[to] - moments[from] - (from - 1) * (sums[to] - sums[from]);
    return along / (to - from + 1) - sums[to];
  }

  private double total(int from, int to) {
    return (to - from) / 2.0 + (count - to);
  }

  private double variance(int from, int to) {
    double length = to - from;
    // The sum of (k / (length + 1))^2 for k up to length, and 1 for each point at the new level.
    double squares = length * (2 * length + 1) / (6 * (length + 1)) + (count - to);
    return squares - total(from, to) * total(from, to) / count;
  }

  /** The variance of the residual, raised for its correlation as in a first-order process. */
  private double longRunVariance(Shape shape) {
    double size = covariance(shape.from(), shape.to()) / variance(shape.from(), shape.to());
    double mean = total(shape.from(), shape.to()) / count;
    double perPoint = 1.0 / (shape.to() - shape.from() + 1);
    double squares = Double.MIN_NORMAL;
    double products = 0;
    double previous = 0;
    for (int i = 0; i < count; i++) {
      double share = i < shape.from() ? 0 : i >= shape.to() ? 1 : (i - shape.from() + 1) * perPoint;
      double residual = centred[i] - size * (share - mean);
      squares += residual * residual;
      products += residual * previous;
      previous = residual;
    }
    double correlation = Math.max(0, products / squares);
    return squares
        / count
        * Math.min((1 + correlation) / (1 - correlation), count / MIN_INDEPENDENT + 1);
  }
}
