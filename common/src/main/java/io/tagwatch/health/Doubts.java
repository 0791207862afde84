package io.tagwatch.health;

import io.tagwatch.health.FaultHistory.Loss;
import io.tagwatch.health.NoiseRises.Rise;
import io.tagwatch.series.Span;
import java.util.Comparator;
import java.util.List;

/** How much each finding counts against a sensor, and how it is put in words. */
final class Doubts {
  /** A rise in noise by less than this could be the process getting rougher. */
  private static final double SURELY_THE_SENSOR = 7;

  /** So many large impulses in a period, and so many for each sample, need no past to compare. */
  private static final int MANY_IMPULSES = 10;

  private static final double MANY_PER_SAMPLE = 1e-4;
  private static final double FAULTY_PER_SAMPLE = 0.02;

  /** In heavy-tailed noise most impulses barely pass the cutoff; real ones are often large. */
  private static final double LARGE_SHARE = 0.4;

  private static final int FEWEST_IMPULSES = 5;
  private static final double PER_OWN_CHANGE = 0.05;

  private Doubts() {}

  /** Of a data fault, by the share of the {@code due} time that it took. */
  static Doubt ofLoss(Loss loss, Span due) {
    double share = loss.lost() / (double) due.length();
    String time = " for " + Words.duration(loss.lost());
    if (loss.lasted() > loss.lost()) {
      time += " (" + Words.duration(loss.lasted()) + " in all)";
    }
    // A wrong reading that passes for a good one does more harm than one that is marked or missing.
    return switch (loss.kind()) {
      case FLATLINE -> Doubt.graded(share, 0.01, 0.1, 1, "frozen at " + loss.seen() + time);
      case OUT_OF_RANGE ->
          Doubt.graded(share, 0.01, 0.1, 1, "out of range at " + loss.seen() + time);
      case BAD_QUALITY ->
          Doubt.graded(share, 0.02, 0.25, 1, "bad data (" + loss.seen() + ")" + time);
      case SENTINEL -> Doubt.graded(share, 0.02, 0.25, 1, "error code " + loss.seen() + time);
      case GAP -> Doubt.graded(share, 0.02, 0.25, 1, "no data" + time).atMostSuspect();
    };
  }

  static Doubt ofNoise(List<Rise> rises, Span due) {
    long loud = rises.stream().mapToLong(rise -> rise.span().intersect(due).length()).sum();
    double factor =
        rises.stream()
            .max(Comparator.comparingLong(rise -> rise.span().intersect(due).length()))
            .orElseThrow()
            .factor();
    String reason =
        "noise " + Words.rough(factor) + " times its usual level for " + Words.duration(loud);
    Doubt doubt = Doubt.graded(loud / (double) due.length(), 0.015, 0.25, 1.5, reason);
    return factor < SURELY_THE_SENSOR ? doubt.atMostSuspect() : doubt;
  }

  /** Takes how many times the usual number of impulses there were; zero if that is not unusual. */
  static Doubt ofImpulses(Events events, double excess) {
    long count = events.impulses().detected();
    long large = events.largeImpulses();
    double perSample = events.impulseRate();
    boolean many = large >= MANY_IMPULSES && large >= LARGE_SHARE * count;
    boolean unusual = excess > 0 && count >= FEWEST_IMPULSES;
    if (!(many || unusual) || perSample < MANY_PER_SAMPLE) {
      return Doubt.NONE;
    }
    String reason = Words.count(count, "spike") + (unusual ? ", far more than usual" : "");

    Doubt doubt = Doubt.graded(perSample, MANY_PER_SAMPLE / 2, FAULTY_PER_SAMPLE, 0.2, reason);
    return many ? doubt : doubt.atMostSuspect();
  }

  /** One own change may be a recalibration, or a process that the partners do not share. */
  static Doubt ofOwnChanges(long count, double excess) {
    String reason = Words.count(count, "change") + " that its partners did not show";
    return excess > 0
        ? Doubt.graded((double) count, 4, 10, 20, reason + ", far more than usual").atMostSuspect()
        : new Doubt(PER_OWN_CHANGE * Math.min(2, count), reason);
  }
}
