package io.tagwatch.uniform;

/** The median of the last few values. They are kept in order, so that one more costs little. */
final class RunningMedian {
  private final double[] ring;
  private final double[] sorted;
  private int next;
  private int size;

  RunningMedian(int capacity) {
    ring = new double[capacity];
    sorted = new double[capacity];
  }

  void add(double value) {
    int at = size < ring.length ? size++ : positionOf(ring[next]);
    for (; at > 0 && sorted[at - 1] > value; at--) {
      sorted[at] = sorted[at - 1];
    }
    for (; at < size - 1 && sorted[at + 1] < value; at++) {
      sorted[at] = sorted[at + 1];
    }
    sorted[at] = value;
    ring[next] = value;
    next = next + 1 == ring.length ? 0 : next + 1;
  }

  /** Call it after the first value. */
  double median() {
    double upper = sorted[size / 2];
    return size % 2 == 1 ? upper : sorted[size / 2 - 1] + (upper - sorted[size / 2 - 1]) / 2;
  }

  private int positionOf(double kept) {
    int smaller = 0;
    for (double value : sorted) {
      smaller += value < kept ? 1 : 0;
    }
    return smaller;
  }
}
