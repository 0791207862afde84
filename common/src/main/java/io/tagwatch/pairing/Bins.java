package io.tagwatch.pairing;

import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The bins of time in which all signals are averaged: about as wide as the usual signal's interval
 * or wider, dividing a day evenly, and only where the archive has samples. Of a long archive the
 * latest part is taken, since in bins of hours a daily cycle would be most of what is left.
 */
public final class Bins implements Serializable {
  static final int MOST = 4096;

  private static final long serialVersionUID = 1L;
  private static final long WIDEST_BY_CHOICE = Span.HOUR / 4;
  private static final long[] WIDTHS_IN_SECONDS = {
    1, 2, 5, 10, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600, 7200, 14_400, 28_800, 86_400
  };

  private final long width;

  /** Each bin's start, divided by the width. */
  private final long[] numbers;

  private Bins(long width, long[] numbers) {
    this.width = width;
    this.numbers = numbers;
  }

  /** Takes the hours since 1970 that have samples, in order, and the usual signal's interval. */
  static Bins over(long[] hours, Span samples, long cadence) {
    long covered = Math.min(samples.length(), hours.length * Span.HOUR);
    // Short gaps make the mean interval a little longer than the schedule's.
    long wanted = Math.max(cadence * 4 / 5, Math.min(WIDEST_BY_CHOICE, covered / MOST));
    long width =
        Arrays.stream(WIDTHS_IN_SECONDS)
            .map(seconds -> seconds * Span.SECOND)
            .filter(candidate -> candidate >= wanted)
            .findFirst()
            .orElse(Span.DAY);
    long[] numbers =
        Arrays.stream(hours)
            .mapToObj(hour -> new Span(hour * Span.HOUR, (hour + 1) * Span.HOUR).intersect(samples))
            .flatMapToLong(
                span ->
                    LongStream.rangeClosed(
                        Math.floorDiv(span.start(), width), Math.floorDiv(span.end() - 1, width)))
            .distinct()
            .toArray();
    return new Bins(
        width, Arrays.copyOfRange(numbers, Math.max(0, numbers.length - MOST), numbers.length));
  }

  /** In microseconds. */
  public long width() {
    return width;
  }

  /** From the start of the first bin to the end of the last. */
  public Span span() {
    return new Span(numbers[0] * width, (numbers[numbers.length - 1] + 1) * width);
  }

  /** The index of the bin that holds a time; negative if none does. */
  public int indexOf(long time) {
    long number = Math.floorDiv(time, width);
    long fromEnd = numbers[numbers.length - 1] - number;
    boolean unbroken =
        fromEnd >= 0
            && fromEnd < numbers.length
            && numbers[numbers.length - 1 - (int) fromEnd] == number;
    return unbroken ? numbers.length - 1 - (int) fromEnd : Arrays.binarySearch(numbers, number);
  }

  int size() {
    return numbers.length;
  }

  long number(int index) {
    return numbers[index];
  }
}
