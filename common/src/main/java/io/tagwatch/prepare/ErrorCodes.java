package io.tagwatch.prepare;

import io.tagwatch.prepare.Prepared.Use;
import io.tagwatch.prepare.Visits.Visit;
import io.tagwatch.series.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Learns a measurement's own error codes and dropouts: exact values that it leaps to and from, far
 * from all else that it reads. Only what no process could do is taken here. A long rest at zero or
 * at 100 may be an operating state, and is left to the signal's history and its peers.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class ErrorCodes {

  /** The usual range leaves out this share at each end, so that brief codes do not stretch it. */
  private static final double TAIL = 0.05;

  /** With fewer different readings it may be a set point, all of whose values are exact. */
  private static final int MIN_DISTINCT = 8;

  /**
   * A code lies this many usual ranges outside that range: 8 deviations from normal noise's mean.
   */
  private static final double VOID = 2;

  /** A high code is this many times the usual top. Less takes a valve's full stroke for one. */
  private static final double MIN_HIGH_RATIO = 4;

  /** Up to here a high value may be a state, as that of a valve, a blade or a humidity is. */
  private static final double FULL_SCALE = 100;

  /** A reading within this share of the running level is where a stopped machine would be. */
  private static final double NEAR_ZERO = 0.05;

  /** Some edges fall short of a leap, where an export has averaged or interpolated them. */
  private static final double MIN_LEAPT = 0.7;

  /** A leap to zero is this many median moves: 5.7 deviations of white noise. */
  private static final double LEAP_MOVES = 6;

  /** No machine stops and is back at its load within so many samples. */
  private static final int BRIEF = 4;

  /** Once or twice may be a spike. */
  private static final int MIN_REPEATS = 3;

  /** The share of visits that must be brief. Less lets a few glitches condemn true stops. */
  private static final double MIN_BRIEF_SHARE = 0.25;

  /** Up to this share of the samples, zeros are too rare to be a machine's duty cycle. */
  private static final double RARE = 0.02;

  /** More zeros must come in bouts, and leave this share in long spells, as no duty cycle does. */
  private static final double MIN_CLEAN_SHARE = 0.3;

  /** A spell is long at this share of the series. */
  private static final double LONG_SPELL = 0.05;

  /** The usual range of white noise is 3.5 median moves. Over this the signal follows a course. */
  private static final double COURSE_MOVES = 6;

  /** Bounds the work on a signal that has many far values. */
  private static final int MAX_CANDIDATES = 64;

  private final double[] values;
  private final double low;
  private final double high;
  private final double move;

  private ErrorCodes(Series series, QuantileSample moving) {
    values = series.values();
    low = moving.quantile(TAIL);
    high = moving.quantile(1 - TAIL);
    move = QuantileSample.moves(series).median();
  }

  /** Takes the least and the greatest of the series' values. */
  static void mark(Series series, double min, double max, Marks marks) {
    double[] values = series.values();
    QuantileSample moving =
        QuantileSample.sample(
            values.length - 1,
            i -> values[i + 1] == values[i] || values[i + 1] == 0 ? Double.NaN : values[i + 1]);
    if (moving.distinct() >= MIN_DISTINCT) {
      ErrorCodes codes = new ErrorCodes(series, moving);
      if (codes.isFar(min) || codes.isFar(max)) {
        codes.markCodes(marks);
      }
      if (min <= 0 && max >= 0 && (codes.low > 0 || codes.high < 0)) {
        codes.markDropouts(marks);
      }
    }
  }

  private double distance(double value) {
    return Math.max(low - value, value - high);
  }

  private boolean hasCourse() {
    return high - low > COURSE_MOVES * move;
  }

  private boolean isFar(double value) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (distance(value) <= VOID * (high - low)) {
      return false;
    }
    if (value < 0) {
      return high > 0 ? -value > NEAR_ZERO * size : -value > MIN_HIGH_RATIO * size;
    }
    // Noise about zero is an idle machine, which may then run at an exact speed.
    boolean idles = low <= high - low && !hasCourse();
    return value > FULL_SCALE && value > MIN_HIGH_RATIO * size && !idles;
  }

  private void markCodes(Marks marks) {
    Map<Double, Integer> counts = new HashMap<>();
    int far = 0;
    for (double value : values) {
      if (isFar(value)) {
        far++;
        if (counts.size() < MAX_CANDIDATES || counts.containsKey(value)) {
          counts.merge(value, 1, Integer::sum);
        }
      }
    }
    for (Map.Entry<Double, Integer> candidate : counts.entrySet()) {
      double value = candidate.getKey();
      // Among many far values, as of a coarse sensor at another level, some repeat by chance.
      if (candidate.getValue() >= Math.max(MIN_REPEATS, TAIL * far)) {
        List<Visit> visits = Visits.to(value, values);
        if (Visits.shareLeapt(visits, value, distance(value) / 2) >= MIN_LEAPT) {
          visits.forEach(visit -> marks.set(visit.from(), visit.to(), Use.OWN_CODE));
        }
      }
    }
  }

  private void markDropouts(Marks marks) {
    List<Visit> visits = Visits.to(0, values);
    long brief = visits.stream().filter(visit -> visit.length() <= BRIEF).count();
    if (brief < Math.max(MIN_REPEATS, MIN_BRIEF_SHARE * visits.size())
        || Visits.shareLeapt(visits, 0, Math.min(LEAP_MOVES * move, distance(0))) < MIN_LEAPT
        || Visits.shareLeapt(visits, 0, LEAP_MOVES * move / 2) < MIN_LEAPT) {
      return;
    }
    int zeros = visits.stream().mapToInt(Visit::length).sum();
    int clean = 0;
    for (int k = 0; k <= visits.size(); k++) {
      int spell =
          (k == visits.size() ? values.length : visits.get(k).from())
              - (k == 0 ? 0 : visits.get(k - 1).to());
      clean += spell >= LONG_SPELL * values.length ? spell : 0;
    }
    if (zeros <= RARE * values.length
        || (hasCourse() && clean >= MIN_CLEAN_SHARE * values.length)) {
      visits.forEach(visit -> marks.set(visit.from(), visit.to(), Use.DROPOUT));
    }
  }
}
