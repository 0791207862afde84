package io.tagwatch.impulse;

import io.tagwatch.stats.Robust;
import io.tagwatch.stats.Subsample;
import java.util.function.IntToDoubleFunction;

/**
 * Keeps the impulses that look like spikes, and gives a pulse of several samples one row, at its
 * top. The paper's test also answers to the edges and shoulders of a real process's moves. A spike
 * stands clear of both its neighbours, of the sensor's resolution and of the moves around it.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class SpikeShapes {

  /** The widest pulse. What lasts longer is two change points. */
  private static final int LONGEST = 4;

  /** A spike clears the nearer neighbour by this share of its amplitude; an overshoot does not. */
  private static final double MIN_CLEARANCE = 0.65;

  /** And by this many quanta: between one and two, so that the last digit's flicker is none. */
  private static final double MIN_QUANTA = 1.5;

  /** The moves on each side that a spike is held against. */
  private static final int REACH = 5;

  /** It is this many times the second largest of them, which is 1.9 deviations in white noise. */
  private static final double OVER_MOVES = 2;

  /** The same for a pulse that the paper's test has not vouched for. */
  private static final double PULSE_OVER_MOVES = 2.5;

  /** Each edge of a pulse is this share of the limit; noise may take the rest. */
  private static final double EDGE_SHARE = 0.6;

  /** A lone sample needs this many limits, as the test of lone samples has had its say. */
  private static final double LONE_LIMITS = 1.5;

  /**
   * Where the noise is under this share of the usual move, the slope hides an impulse's peak, and
   * nothing else could explain it. The paper's example has a twentieth.
   */
  private static final double SMOOTH_SHARE = 0.12;

  /** There two neighbours are one pulse if the lesser is this share of the greater. */
  private static final double ALIKE = 0.95;

  private static final int PICKS = 128;

  private final double[] values;
  private final double quantum;
  private final boolean sloping;
  private double[] cleaned;
  private ImpulseList peaks = new ImpulseList();

  /** Takes the usual distance of a sample from the line between its neighbours. */
  SpikeShapes(double[] values, double quantum, double noise, boolean smooth) {
    this.values = values;
    this.quantum = quantum;
    cleaned = values;
    sloping = smooth && noise < SMOOTH_SHARE * usualMove(values);
  }

  private static double usualMove(double[] values) {
    double[] moves = new double[Math.min(PICKS, values.length - 1)];
    for (int k = 0; k < moves.length; k++) {
      int at = Subsample.position(k, moves.length, values.length - 1);
      moves[k] = Math.abs(values[at + 1] - values[at]);
    }
    return Robust.medianInPlace(moves, moves.length);
  }

  /** The values with each spike replaced by the line between its neighbours. */
  double[] cleaned() {
    return cleaned;
  }

  ImpulseList peaks() {
    return peaks;
  }

  /** Takes the samples that the paper's test has marked. */
  void admit(ImpulseList marks) {
    double[] without = marks.removeFrom(values);
    ImpulseList kept = new ImpulseList();
    for (int first = 0, end = 1; first < marks.size(); first = end++) {
      int top = first;
      for (; end < marks.size() && isSamePulse(marks, end); end++) {
        double sign = Math.signum(marks.amplitude(end));
        top = sign * (values[marks.position(end)] - values[marks.position(top)]) > 0 ? end : top;
      }
      int from = marks.position(first);
      int to = marks.position(end - 1) + 1;
      if (sloping || standsClear(without, from, to, marks.position(top), marks.amplitude(top))) {
        peaks.add(marks.position(top), marks.amplitude(top));
        for (int k = first; k < end; k++) {
          kept.add(marks.position(k), marks.amplitude(k));
        }
      }
    }
    cleaned = kept.size() == marks.size() ? without : kept.removeFrom(values);
  }

  private boolean isSamePulse(ImpulseList marks, int next) {
    double ratio = marks.amplitude(next) / marks.amplitude(next - 1);
    return marks.position(next) == marks.position(next - 1) + 1
        && (sloping ? Math.min(ratio, 1 / ratio) >= ALIKE : ratio > 0);
  }

  private boolean standsClear(double[] without, int from, int to, int top, double amplitude) {
    double sign = Math.signum(amplitude);
    double clearance =
        Math.min(sign * (values[top] - without[from - 1]), sign * (values[top] - without[to]));
    return clearance >= Math.max(MIN_CLEARANCE * Math.abs(amplitude), MIN_QUANTA * quantum)
        && Math.abs(amplitude) >= OVER_MOVES * movesAround(without, from, to);
  }

  /** The second largest, so that a spike may lie near one step. */
  private static double movesAround(double[] values, int from, int to) {
    double largest = 0;
    double second = 0;
    for (int i = Math.max(1, from - REACH); i <= Math.min(values.length - 1, to + REACH); i++) {
      double move = i >= from && i <= to ? 0 : Math.abs(values[i] - values[i - 1]);
      second = Math.max(second, Math.min(largest, move));
      largest = Math.max(largest, move);
    }
    return second;
  }

  /**
   * Finds the pulses that are left. The paper's test sees only half the height of a wide one, and
   * gives up where the process is rough too.
   *
   * @param factor by which the noise at a sample exceeds that for which the limit holds
   */
  void addPulses(double limit, IntToDoubleFunction factor) {
    ImpulseList samples = new ImpulseList();
    ImpulseList tops = new ImpulseList();
    double[] left = cleaned;
    double edge = Math.max(EDGE_SHARE * limit, MIN_QUANTA * quantum);
    for (int from = 2; from < left.length - 2; from++) {
      if (Math.abs(left[from] - left[from - 1]) > edge) {
        for (int to = from + 1; to <= Math.min(from + LONGEST, left.length - 2); to++) {
          if (isPulse(from, to, edge, limit, factor)) {
            addPulse(from, to, samples, tops);
            from = to;
            break;
          }
        }
      }
    }
    cleaned = samples.removeFrom(left);
    peaks = peaks.union(tops);
  }

  private boolean isPulse(int from, int to, double edge, double limit, IntToDoubleFunction factor) {
    double sign = Math.signum(cleaned[from] - cleaned[from - 1]);
    double flank = Math.max(sign * cleaned[from - 1], sign * cleaned[to]);
    double height = 0;
    for (int i = from; i < to; i++) {
      if (sign * cleaned[i] - flank <= edge || cleaned[i] != values[i]) {
        return false;
      }
      height += sign * cleaned[i] / (to - from);
    }
    double outer = (cleaned[from - 2] + cleaned[from - 1] + cleaned[to] + cleaned[to + 1]) / 4;
    double amplitude = height - sign * outer;
    double needed = to - from == 1 ? LONE_LIMITS * limit : limit;
    return amplitude > needed
        && height - flank >= MIN_CLEARANCE * amplitude
        && Math.min(sign * cleaned[from], sign * cleaned[to - 1]) - flank >= amplitude / 3
        && amplitude >= PULSE_OVER_MOVES * movesAround(cleaned, from, to)
        && amplitude > needed * factor.applyAsDouble(from);
  }

  private void addPulse(int from, int to, ImpulseList samples, ImpulseList tops) {
    double sign = Math.signum(cleaned[from] - cleaned[from - 1]);
    int top = from;
    for (int i = from; i < to; i++) {
      top = sign * (cleaned[i] - cleaned[top]) > 0 ? i : top;
      samples.add(i, 0);
    }
    tops.add(top, cleaned[top] - (cleaned[from - 1] + cleaned[to]) / 2);
  }
}
