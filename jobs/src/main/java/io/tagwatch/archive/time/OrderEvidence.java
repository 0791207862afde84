package io.tagwatch.archive.time;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers how a file's first rows are ordered, from their wall-clock times. */
public final class OrderEvidence {
  private static final int ENOUGH_STEPS = 16;

  private final ZoneId zone;
  private final Map<String, Long> lastOfSignal = new HashMap<>();
  private final int[] ownSteps = new int[3];
  private final int[] fileSteps = new int[3];
  private int stepsInChange;
  private int turns;
  private String lastSignal = "";
  private long last = Times.NONE;
  private @Nullable Season season;

  /** The repeated hour in which the file begins, as long as its rows are still in it. */
  private @Nullable Season opening;

  private final int[] openingSteps = new int[3];
  private long openingHour = Times.NONE;

  public OrderEvidence(ZoneId zone) {
    this.zone = zone;
  }

  public void add(String signal, long local) {
    if (season == null || !season.contains(local)) {
      season = Season.of(zone, local);
    }
    boolean repeated = season.repeats() && season.isInChange(local);
    if (last == Times.NONE && repeated) {
      opening = season;
    } else if (opening != null && !opening.isInChange(local)) {
      openingHour = opening.changeFrom();
      opening = null;
    }
    Long own = lastOfSignal.put(signal, local);
    if (own != null) {
      count(Long.signum(local - own) + 1, repeated && season.isInChange(own));
      turns += signal.equals(lastSignal) ? 0 : 1;
    }
    if (last != Times.NONE && !(repeated && season.isInChange(last))) {
      fileSteps[Long.signum(local - last) + 1]++;
    }
    last = local;
    lastSignal = signal;
  }

  private void count(int step, boolean inChange) {
    if (opening != null) {
      openingSteps[step]++;
    }
    if (inChange) {
      stepsInChange += step - 1;
    } else {
      ownSteps[step]++;
    }
  }

  public boolean wantsMore() {
    return last != Times.NONE && (opening != null || ownSteps[0] + ownSteps[2] < ENOUGH_STEPS);
  }

  /** Whether the rows so far make one pass through a repeated hour and never leave it. */
  public boolean isLostInRepeatedHour() {
    return opening != null && isOnePass(order());
  }

  public RowOrder order() {
    int back = ownSteps[0];
    int forward = ownSteps[2];
    int direction = (back + forward == 0 ? stepsInChange < 0 : back > forward) ? -1 : 1;
    if (back + forward >= ENOUGH_STEPS / 2 && 4 * Math.min(back, forward) > back + forward) {
      direction = 0;
    }
    boolean byTime = turns > 0 && fileSteps[1 - direction] == 0;
    boolean doubled = ownSteps[1] > 0 && 4 * ownSteps[1] >= back + forward;
    RowOrder order = new RowOrder(direction, byTime, doubled, Times.NONE);
    return isOnePass(order) ? new RowOrder(direction, byTime, doubled, openingHour) : order;
  }

  private boolean isOnePass(RowOrder order) {
    return openingSteps[1 - order.direction()] == 0 && (order.doubled() || openingSteps[1] == 0);
  }
}
