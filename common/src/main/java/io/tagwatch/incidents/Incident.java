package io.tagwatch.incidents;

import io.tagwatch.health.ReasonFormat;
import io.tagwatch.series.Span;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/**
 * One thing that happened to many signals at once.
 *
 * @param members in time order; of an outage that goes on from an earlier run, those still silent
 */
public record Incident(Kind kind, Span span, Roll roll, List<Onset> members) {
  /**
   * Who took part.
   *
   * @param asset the deepest that holds all of them; empty if none does
   * @param lastOnset when the last began
   */
  public record Roll(String asset, long signals, String firstSignal, int onsets, long lastOnset) {}

  /** Takes the members in time order, so that the first is the signal that moved first. */
  static Incident of(List<Onset> members, String asset) {
    Onset first = members.get(0);
    long signals = members.stream().map(Onset::signal).distinct().count();
    Roll roll =
        new Roll(
            asset, signals, first.signal(), members.size(), members.get(members.size() - 1).time());
    return of(first.kind(), first.time(), roll, members);
  }

  /**
   * It is over when most signals have settled or are back, and no sooner than the last has begun.
   *
   * @param members all but any that ended before these
   */
  static Incident of(Kind kind, long start, Roll roll, List<Onset> members) {
    long[] ends = members.stream().mapToLong(Onset::end).sorted().toArray();
    int middle = roll.onsets / 2 - (roll.onsets - ends.length);
    long end = Math.max(middle < 0 ? start : ends[middle], roll.lastOnset + 1);
    return new Incident(kind, new Span(start, end), roll, members);
  }

  /** What happened. */
  public enum Kind {
    /** The signals changed. */
    PROCESS,
    /** They fell silent, or turned bad. */
    OUTAGE;

    /** The name that the tables show. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Such as {@code outage-20250314T101500Z}: the same in every run that finds it. */
  public String id() {
    return kind.label()
        + "-"
        + Instant.EPOCH.plus(span.start(), ChronoUnit.MICROS).toString().replaceAll("[-:]", "");
  }

  public long signals() {
    return roll.signals;
  }

  public String asset() {
    return roll.asset;
  }

  public String firstSignal() {
    return roll.firstSignal;
  }

  public String summary() {
    String who = signals() + " signals" + (asset().isEmpty() ? "" : " of " + asset());
    if (kind == Kind.OUTAGE) {
      return "no data from " + who + " for " + ReasonFormat.duration(span.length());
    }
    long spread = roll.lastOnset - span.start();
    long tied =
        members.stream()
            .filter(one -> one.time() == span.start())
            .map(Onset::signal)
            .distinct()
            .count();
    return spread == 0
        ? who + " changed at once"
        : who
            + " changed within "
            + ReasonFormat.duration(spread)
            + ", first "
            + firstSignal()
            + (tied > 1 ? " with " + ReasonFormat.count(tied - 1, "other") : "");
  }
}
