package io.tagwatch.health.faults;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * The hours of the day and of the week at which a signal is usually idle, and those at which it is
 * not. What idle means is the caller's: silent, or at rest.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class Routine {

  /**
   * The routine at a time is that of the four weeks before it, or of a young signal's first four.
   */
  static final long REFERENCE = 28 * Span.DAY;

  /** A long weekend. A signal that is idle for longer is out, and shows nothing of its routine. */
  static final long LONGEST = 4 * Span.DAY;

  private static final long SLOT = Span.HOUR / 4;
  private static final int PER_DAY = (int) (Span.DAY / SLOT);
  private static final int WEEKDAYS = 7;
  private static final int PER_WEEK = WEEKDAYS * PER_DAY;

  /** Sunrise moves by under this in four weeks, and clocks by this. */
  private static final long SLACK = Span.HOUR;

  /** It is usually idle at an hour if it was on this share of the days, or of those weekdays. */
  private static final double USUAL = 0.7;

  /** And on so many: twice may be chance. */
  private static final int MIN_TIMES = 3;

  /** On the same weekday and at the same hour, twice will do. */
  private static final int MIN_WEEKS = 2;

  /** It is due to run at an hour if it was idle then on at most this share of its working days. */
  private static final double SELDOM = 0.15;

  /** More than a week, so that every weekday has been seen and one of them twice. */
  private static final int MIN_DAYS = 8;

  private final Spans idle;
  private final Spans out;
  private final Span life;
  private final Map<Long, Profile> byDay = new HashMap<>();

  /**
   * For each slot of the week, whether the signal is usually idle, and whether it is due to run.
   */
  private record Profile(BitSet idle, BitSet due) {
    static final Profile NONE = new Profile(new BitSet(), new BitSet());
  }

  Routine(List<Span> idle, Span life) {
    this.life = life;
    List<Span> joined = new Spans(idle).list();
    this.idle = new Spans(joined.stream().filter(span -> span.length() <= LONGEST).toList());
    out = new Spans(joined.stream().filter(span -> span.length() > LONGEST).toList());
  }

  /** The parts of a span in which the signal is usually idle, give or take an hour. */
  Spans usuallyIdle(Span span) {
    Span wider = new Span(span.start() - SLACK, span.end() + SLACK);
    return new Spans(
            slots(wider, profileAt(span.start()).idle).list().stream()
                .map(part -> new Span(part.start() - SLACK, part.end() + SLACK))
                .toList())
        .within(span);
  }

  /** Whether the signal is usually idle throughout a span. */
  boolean isUsual(Span span) {
    return usuallyIdle(span).length() == span.length();
  }

  /** The parts of a span in which a signal that has idle hours is due to run. */
  Spans due(Span span) {
    return slots(span, profileAt(span.start()).due);
  }

  private static Spans slots(Span span, BitSet ofWeek) {
    List<Span> parts = new ArrayList<>();
    long first = Math.floorDiv(span.start(), SLOT);
    for (long week = first - Math.floorMod(first, PER_WEEK);
        !ofWeek.isEmpty() && week * SLOT < span.end();
        week += PER_WEEK) {
      for (int from = ofWeek.nextSetBit(0); from >= 0; ) {
        int to = ofWeek.nextClearBit(from);
        parts.add(new Span((week + from) * SLOT, (week + to) * SLOT).intersect(span));
        from = ofWeek.nextSetBit(to);
      }
    }
    return new Spans(parts);
  }

  private Profile profileAt(long time) {
    long until = Math.max(Periods.DAYS.containing(time).start(), life.start() + REFERENCE);
    return byDay.computeIfAbsent(
        until, end -> profileOf(new Span(end - REFERENCE, end).intersect(life)));
  }

  private Profile profileOf(Span reference) {
    Spans idleThen = idle.within(reference);
    if (!meetsAnHourTwice(idleThen)) {
      return Profile.NONE;
    }
    int[] seen = count(Spans.of(reference).minus(out));
    int[] idled = count(idleThen);
    int[] seenDaily = daily(slot -> seen[slot]);
    int[] idledDaily = daily(slot -> idled[slot]);
    BitSet usual = new BitSet();
    for (int slot = 0; slot < PER_WEEK; slot++) {
      usual.set(
          slot,
          idledDaily[slot % PER_DAY] >= Math.max(MIN_TIMES, USUAL * seenDaily[slot % PER_DAY])
              || idled[slot] >= Math.max(MIN_WEEKS, USUAL * seen[slot]));
    }
    int[] seenElse = daily(slot -> usual.get(slot) ? 0 : seen[slot]);
    int[] idledElse = daily(slot -> usual.get(slot) ? 0 : idled[slot]);
    BitSet due = new BitSet();
    boolean awake = false;
    for (int slot = 0; slot < PER_WEEK; slot++) {
      int days = seenElse[slot % PER_DAY];
      int idleDays = idledElse[slot % PER_DAY];
      awake |= !usual.get(slot) && 2 * idleDays < days;
      due.set(
          slot,
          !usual.get(slot) && seenDaily[slot % PER_DAY] >= MIN_DAYS && idleDays <= SELDOM * days);
    }
    // A signal that is idle often, at any hour, is so at some of them by chance.
    boolean punctual = Arrays.stream(idledElse).sum() <= (1 - USUAL) * Arrays.stream(idled).sum();
    boolean chance = Arrays.stream(idledElse).sum() > SELDOM * Arrays.stream(seenElse).sum();
    return awake && !usual.isEmpty() && (punctual || !chance)
        ? new Profile(usual, punctual ? due : new BitSet())
        : Profile.NONE;
  }

  /** Spares most signals the counts: their few silences fall at different hours. */
  private static boolean meetsAnHourTwice(Spans spans) {
    BitSet met = new BitSet(PER_DAY);
    for (Span span : spans.list()) {
      for (long slot = Math.floorDiv(span.start(), SLOT); slot * SLOT < span.end(); slot++) {
        if (met.get(Math.floorMod(slot, PER_DAY))) {
          return true;
        }
        met.set(Math.floorMod(slot, PER_DAY));
      }
    }
    return false;
  }

  /** How often each slot of the week is touched. */
  private static int[] count(Spans spans) {
    int[] counts = new int[PER_WEEK];
    long next = Long.MIN_VALUE;
    for (Span span : spans.list()) {
      next = Math.max(next, Math.floorDiv(span.start(), SLOT));
      for (; next * SLOT < span.end(); next++) {
        counts[Math.floorMod(next, PER_WEEK)]++;
      }
    }
    return counts;
  }

  private static int[] daily(IntUnaryOperator weekly) {
    int[] daily = new int[PER_DAY];
    for (int slot = 0; slot < PER_WEEK; slot++) {
      daily[slot % PER_DAY] += weekly.applyAsInt(slot);
    }
    return daily;
  }
}
