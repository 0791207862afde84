package io.tagwatch.health.scoring;

import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.NoiseLevel;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.evidence.PeriodSums;
import io.tagwatch.health.scoring.OddSwing.Cause;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.stats.Sparse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Holds each day's peak and range against those of the days that passed before it.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class SwingTest {

  /** The least factor between two units that no process passes in a day: minutes to hours. */
  private static final double MIN_RESCALING = 50;

  /** A new unit scales the noise too, within this factor. A machine's start need not. */
  private static final double SAME_FACTOR = 3;

  /** A peak under this many deviations of the noise is an idle machine's, and has no scale. */
  private static final double MIN_PEAK_OVER_NOISE = 8;

  /** A range is a course at this many deviations. A day of white noise spans 5 to 8. */
  private static final double MIN_RANGE_OVER_NOISE = 9;

  /** The record leaves out a tenth of the peaks, which may be spikes. */
  private static final double RECORD = 0.9;

  /** A peak is too high at this many times the record. */
  private static final double OVER_THE_RECORD = 3;

  /**
   * If the record is within this factor of the median peak, as under the sun and not in a sewer.
   */
  private static final double TIGHT_CEILING = 2;

  /**
   * And the signal falls to within this share of its peak from zero daily. Any other may be reset.
   */
  private static final double FLOOR = 0.1;

  /** A pinned reading is this many times the record. Less takes a first saturation for one. */
  private static final double WELL_ABOVE = 1.5;

  /** A reading is pinned if its range is this share of the usual. A calm day has a fifth. */
  private static final double NARROW = 0.02;

  /** A signal that falls to zero every day must shrink by this, as it never does under snow. */
  private static final double MIN_SHRINKING = 500;

  /** A day with less data may have missed its swing. */
  private static final double MIN_COVERED = 0.5;

  /** A week shows a ceiling or a floor. */
  private static final int MIN_DAYS = 7;

  /** The most days that a day is held against. */
  private static final int REFERENCE_DAYS = 28;

  private record Day(Span span, PeriodSums sums, long covered, List<NoiseLevel> levels) {
    double peak() {
      return Math.max(Math.abs(sums.min()), Math.abs(sums.max()));
    }

    double range() {
      return sums.max() - sums.min();
    }

    /** The least size of its readings, but for brief dips; NaN if they never moved. */
    double trough() {
      double least = Double.NaN;
      for (NoiseLevel level : levels) {
        least = least <= level.reading() ? least : level.reading();
      }
      return least;
    }

    boolean isWhole() {
      return covered >= MIN_COVERED * span.length();
    }

    Day merge(Day later) {
      return new Day(
          span,
          sums.merge(later.sums),
          covered + later.covered,
          Stream.concat(levels.stream(), later.levels.stream()).toList());
    }
  }

  private final Deque<Day> passed = new ArrayDeque<>();

  private SwingTest() {}

  /** The odd days of a history, in time order. */
  static List<OddSwing> in(List<PeriodEvidence> history, HealthSettings settings) {
    Periods periods = settings.days();
    SortedMap<Long, Day> days = new TreeMap<>();
    for (PeriodEvidence piece : history) {
      Span span = periods.containing(piece.span().start());
      boolean merged = piece.span().end() > span.end();
      if (piece.sums().good() > 0 && !piece.movement().states() && !merged) {
        long covered = piece.sums().good() * piece.timing().cadence();
        days.merge(span.start(), new Day(span, piece.sums(), covered, piece.levels()), Day::merge);
      }
    }
    SwingTest test = new SwingTest();
    List<OddSwing> odd = new ArrayList<>();
    for (Day day : days.values()) {
      if (!test.passed.isEmpty()
          && day.span.start() - test.passed.getLast().span.end() >= settings.memoryMicros()) {
        test.passed.clear();
      }
      Optional<OddSwing> rescaled = test.rescaled(day);
      if (rescaled.isPresent()) {
        odd.add(rescaled.get());
        test.passed.clear();
      } else {
        boolean wasOdd = !odd.isEmpty() && odd.get(odd.size() - 1).day().end() == day.span.start();
        test.outOfScale(day, day.isWhole() || wasOdd)
            .ifPresentOrElse(odd::add, () -> test.learn(day));
      }
    }
    return odd;
  }

  private void learn(Day day) {
    if (day.isWhole()) {
      passed.add(day);
    }
    if (passed.size() > REFERENCE_DAYS) {
      passed.removeFirst();
    }
  }

  /** A new unit is flagged on its day, and is the signal's scale from then on. */
  private Optional<OddSwing> rescaled(Day day) {
    if (passed.isEmpty() || isNear(day, passed.getLast())) {
      return Optional.empty();
    }
    double noise = quantile(one -> one.sums.noise(), 0.5);
    double peak = quantile(Day::peak, 0.5);
    if (!(noise > 0) || peak < MIN_PEAK_OVER_NOISE * noise) {
      return Optional.empty();
    }
    double high = MIN_RESCALING * quantile(Day::peak, 1);
    double trough = quantile(Day::trough, 0);
    double low =
        passed.size() > 1 && trough >= MIN_PEAK_OVER_NOISE * noise ? trough / MIN_RESCALING : -1;
    boolean shrunk =
        day.isWhole()
            && MIN_SHRINKING * day.peak() <= peak
            && day.range() >= MIN_RANGE_OVER_NOISE * day.sums.noise()
            && day.range() >= day.peak() / 2;
    double reading = quantile(one -> Math.abs(one.sums.mean()), 0.5);
    return day.levels.stream()
        .filter(level -> shrunk || level.reading() >= high || level.reading() <= low)
        .filter(level -> isAlike(level.sigma() / noise, level.reading() / reading))
        // An angle's levels are unwrapped, and may lie whole turns from its mean.
        .filter(
            level ->
                Math.max(level.reading() / reading, reading / level.reading()) >= MIN_RESCALING / 2)
        .max(Comparator.comparingLong(level -> level.span().length()))
        .map(level -> new OddSwing(Cause.RESCALED, day.span, level.reading() / reading));
  }

  /** Spares most days the quantiles. */
  private static boolean isNear(Day day, Day before) {
    return isAlike(day.peak(), before.peak()) && SAME_FACTOR * day.trough() >= before.trough();
  }

  private static boolean isAlike(double one, double other) {
    return one <= SAME_FACTOR * other && other <= SAME_FACTOR * one;
  }

  /** Takes whether the day's range means anything: it is whole, or goes on from an odd one. */
  private Optional<OddSwing> outOfScale(Day day, boolean telling) {
    // A day that is not well above either of two that passed needs no quantiles.
    if (passed.size() < MIN_DAYS
        || day.peak() < WELL_ABOVE * Math.min(passed.getFirst().peak(), passed.getLast().peak())) {
      return Optional.empty();
    }
    double record = quantile(Day::peak, RECORD);
    if (day.peak() <= record) {
      return Optional.empty();
    }
    double noise = quantile(one -> one.sums.noise(), 0.5);
    double range = quantile(Day::range, 0.5);
    if (!(noise > 0) || range < MIN_RANGE_OVER_NOISE * noise) {
      return Optional.empty();
    }
    double peak = quantile(Day::peak, 0.5);
    boolean lasts = day.levels.stream().anyMatch(level -> level.reading() >= record);
    boolean fromZero = quantile(one -> Math.abs(one.sums.min()), RECORD) <= FLOOR * peak;
    if (lasts
        && fromZero
        && record <= TIGHT_CEILING * peak
        && day.peak() >= OVER_THE_RECORD * record) {
      return Optional.of(new OddSwing(Cause.TOO_HIGH, day.span, day.peak() / peak));
    }
    return Math.abs(day.sums.mean()) >= WELL_ABOVE * record
            && telling
            && (day.range() > 0 || !day.isWhole())
            && day.range() < NARROW * range
        ? Optional.of(new OddSwing(Cause.PINNED, day.span, day.range() / range))
        : Optional.empty();
  }

  private double quantile(ToDoubleFunction<Day> measure, double share) {
    double[] values = new double[passed.size()];
    int at = 0;
    for (Day day : passed) {
      values[at++] = measure.applyAsDouble(day);
    }
    return Sparse.quantile(values, share);
  }
}
