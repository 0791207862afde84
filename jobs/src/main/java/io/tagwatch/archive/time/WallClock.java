package io.tagwatch.archive.time;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;

/**
 * Turns one time column's wall-clock times into instants, in row order.
 *
 * <p>When the clocks go back, a signal is in its second pass once its time has stepped back. That
 * memory starts afresh at every row that is {@link #isCalm calm}, so a part of a file that begins
 * at such a row reads exactly as it does within the whole.
 */
public final class WallClock {
  /** The time was skipped when the clocks went forward. */
  public static final long SKIPPED = Long.MIN_VALUE + 1;

  /** The time came twice, and the order of the rows cannot tell which one is meant. */
  public static final long UNDECIDED = Long.MIN_VALUE + 2;

  /** Rows of different signals may be out of order by this much without the hour starting over. */
  private static final long JITTER = 5 * Times.MINUTE;

  private final ZoneId zone;
  private final RowOrder order;
  private final Map<Integer, Pass> passes = new HashMap<>();
  private final Pass file = new Pass();
  private Season season;

  /** How far one signal has come through the repeated hour, in the direction of the rows. */
  private static final class Pass {
    long last = Times.NONE;
    boolean second;

    void leave(boolean isPast) {
      last = Times.NONE;
      second = isPast;
    }
  }

  public WallClock(ZoneId zone, RowOrder order) {
    this.zone = zone;
    this.order = order;
    this.season = Season.of(zone, 0);
  }

  /** Whether the time is hours away from any repeated hour. */
  public boolean isCalm(long local) {
    return !seasonOf(local).repeats();
  }

  /** Forgets the signals' passes. The caller does this at every calm row. */
  public void settle() {
    if (!passes.isEmpty()) {
      passes.clear();
      file.leave(false);
    }
  }

  /** The instant, {@link #SKIPPED} or {@link #UNDECIDED}. */
  public long toInstant(long local, int signal) {
    Season now = seasonOf(local);
    if (now.repeats()) {
      return nearRepeat(now, local, signal);
    }
    if (local < now.changeFrom()) {
      return local - now.before();
    }
    return local < now.changeTo() ? SKIPPED : local - now.after();
  }

  private long nearRepeat(Season now, long local, int signal) {
    Pass pass = passes.get(signal);
    if (pass == null) {
      pass = new Pass();
      pass.second = order.lateStart() == now.changeFrom();
      passes.put(signal, pass);
    }
    if (!now.isInChange(local)) {
      boolean later = local >= now.changeTo();
      pass.leave(later == (order.direction() > 0));
      file.leave(pass.second);
      return local - (later ? now.after() : now.before());
    }
    if (order.direction() == 0) {
      return UNDECIDED;
    }
    boolean later = isSecond(pass, order.direction() * local) == (order.direction() > 0);
    return local - (later ? now.after() : now.before());
  }

  private boolean isSecond(Pass pass, long progress) {
    boolean repeat = progress == pass.last && !order.doubled();
    pass.second |= progress < pass.last;
    pass.last = progress;
    file.second |= progress + JITTER < file.last;
    file.last = progress;
    return pass.second || repeat || (order.byTime() && file.second);
  }

  private Season seasonOf(long local) {
    if (!season.contains(local)) {
      season = Season.of(zone, local);
    }
    return season;
  }
}
