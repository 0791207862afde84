package io.tagwatch.archive.time;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The columns that together give a row's time; -1 where there is none.
 *
 * @param date the date, with or without the time of day
 * @param clock the time of day, to be added to the date
 * @param millis milliseconds, to be added to both
 * @param serial the same time once more, in millionths of Excel days, with fractions of a second
 */
public record TimeColumns(int date, int clock, int millis, int serial) implements Serializable {
  public static TimeColumns of(int column) {
    return new TimeColumns(column, -1, -1, -1);
  }

  public IntStream all() {
    return IntStream.of(date, clock, millis, serial).filter(column -> column >= 0);
  }

  public boolean isSingle() {
    return clock < 0 && millis < 0 && serial < 0;
  }
}
