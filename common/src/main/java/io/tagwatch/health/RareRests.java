package io.tagwatch.health;

import io.tagwatch.health.LiveDays.Window;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds rests that are too short to be called flatlines, but too long for chance. A coarse sensor
 * that noise keeps flicking between its steps leaves a value with the same chance at each sample.
 * Its rests then have an exponential tail of some scale b, and the longest of a day's n rests has
 * Gumbel's distribution, with mean b (ln n + 0.577). So the days' longest rests give the tail.
 */
final class RareRests {
  private static final int LEAST_TURNS_A_DAY = 10;

  /** Fewer turns than this in all cannot have shown a tail. */
  private static final int LEAST_TURNS = 100;

  /** A smooth signal may rest for fewer samples than this wherever its course turns. */
  private static final int LEAST_SAMPLES = 20;

  private static final double EULER = 0.5772;

  /** A day's longest rest is so many scales over its mean on one day in 160, or fewer. */
  private static final double SCALES = 4.5;

  /** Where the days differ more than chance explains, their own spread sets the limit. */
  private static final double DEVIATIONS = 3;

  /** Under chance alone the scale is one or two times the mean time between turns. */
  private static final double MOST_SCALE = 2.5;

  private static final double OVER_THE_RECORD = 1.25;

  private final LiveDays days;
  private final long[] longest;
  private final long[] second;

  private RareRests(LiveDays days, List<Standstill> stills) {
    this.days = days;
    longest = days.longestOrdinaryRests();
    second = longest.clone();
    for (Standstill still : stills) {
      int day = days.at(still.start());
      if (days.contains(day, still.start())) {
        second[day] = Math.max(second[day], Math.min(longest[day], still.length));
        longest[day] = Math.max(longest[day], still.length);
      }
    }
  }

  /** Takes the standstills that are neither flatlines nor stops, and keeps their time order. */
  static List<Rest> among(List<Standstill> stills, LiveDays days) {
    RareRests habit = new RareRests(days, stills);
    List<Rest> rare = new ArrayList<>();
    for (Standstill still : stills) {
      if (still.samples >= LEAST_SAMPLES && habit.isRare(still)) {
        for (Span span : still.spans) {
          rare.add(new Rest(span, still.samples, still.value, false, false));
        }
      }
    }
    return rare;
  }

  private boolean isRare(Standstill still) {
    int day = days.at(still.start());
    Window window = days.habitOf(day);
    double turns = days.turnsIn(window) / (double) window.size();
    boolean live = days.contains(day, still.start());
    boolean flickers = turns >= LEAST_TURNS_A_DAY && days.turnsIn(window) >= LEAST_TURNS;
    if (!flickers || (live && still.length < longest[day])) {
      return false;
    }
    double sum = 0;
    double squares = 0;
    for (int other = window.from(); other < window.to(); other++) {
      double length = (double) (live && other == day ? second[other] : longest[other]);
      if (still.length < OVER_THE_RECORD * length) {
        return false;
      }
      sum += length;
      squares += length * length;
    }
    double mean = sum / window.size();
    double deviation = Math.sqrt(Math.max(0, squares / window.size() - mean * mean));
    // It takes two turns to leave the usual value and come back to it.
    double scale = mean / (Math.log(turns / 2) + EULER);
    double limit = mean + Math.max(SCALES * scale, DEVIATIONS * deviation);
    return scale <= MOST_SCALE * days.timeBetweenTurns(window)
        && still.length > window.caution() * limit;
  }
}
