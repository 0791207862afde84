package io.tagwatch.health;

import io.tagwatch.health.DataFault.Kind;
import io.tagwatch.health.FaultHistory.Loss;
import io.tagwatch.health.NoiseRises.Rise;
import io.tagwatch.impulse.ImpulseTally;
import io.tagwatch.opinion.Opinion;
import io.tagwatch.series.Periods;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Goes through one signal's periods in time order. A period's opinion is that of the bounds test,
 * discounted by the share of the time for which there were data, and joined by AND with every
 * doubt.
 */
final class Judgement {
  /** A smaller disbelief is not worth a reason. */
  private static final double WORTH_SAYING = 0.02;

  private final SignalSpec spec;
  private final Span life;

  /** The time in which silence counts against the periods that have samples. */
  private final Span onDuty;

  private final boolean neverMoved;
  private final boolean young;
  private final Timeline<PeriodEvidence> pieces;
  private final FaultHistory faults;
  private final Timeline<Rest> rareRests;
  private final Timeline<Rise> noise;
  private final CountHabit impulseHabit;
  private final CountHabit largeHabit;
  private final CountHabit changeHabit;
  private final List<PeriodStatistics> statistics = new ArrayList<>();
  private final List<PeriodImpulses> impulses = new ArrayList<>();
  private final List<PeriodHealth> health = new ArrayList<>();

  /** The sums of the latest period with samples: a stored value holds until the next. */
  private Sums latest = Sums.ofBad(0);

  Judgement(List<PeriodEvidence> history, Span archive, SignalSpec spec, HealthSettings settings) {
    this.spec = spec;
    long birth = history.isEmpty() ? archive.end() : history.get(0).timing().first();
    life = new Span(birth, Math.max(birth, archive.end()));
    onDuty = recording(history, archive, settings.periods()).orElse(life);
    Sums all = history.stream().map(PeriodEvidence::sums).reduce(Sums::merge).orElse(latest);
    neverMoved =
        all.min() == all.max()
            && all.good() >= Rest.LEAST_SAMPLES
            && !SetPoints.isLikely(all.min(), spec)
            && history.stream().noneMatch(piece -> piece.movement().states());
    young = life.length() < Habit.OPENING && !isCompressed(history, all);
    pieces = new Timeline<>(history, PeriodEvidence::span);
    Flatlines flatlines = new Flatlines(history, spec, settings);
    faults = new FaultHistory(history, archive, flatlines.runs());
    rareRests = new Timeline<>(flatlines.rareRests(), Rest::span);
    noise = new Timeline<>(NoiseRises.in(history, settings), Rise::span);
    impulseHabit =
        new CountHabit(settings.memoryMicros(), openingRate(history, Events::impulseRate));
    largeHabit =
        new CountHabit(settings.memoryMicros(), openingRate(history, Events::largeImpulseRate));
    changeHabit = new CountHabit(settings.memoryMicros(), Double.NaN);
  }

  /**
   * A signal that came late and was gone within a period is a recording, not a sensor that died.
   */
  private static Optional<Span> recording(
      List<PeriodEvidence> history, Span archive, Periods periods) {
    if (history.isEmpty()) {
      return Optional.empty();
    }
    Span seen =
        new Span(
            history.get(0).timing().first(), history.get(history.size() - 1).timing().last() + 1);
    boolean late = seen.start() - archive.start() > periods.length();
    boolean gone = archive.end() - seen.end() > periods.length();
    return Optional.of(seen).filter(span -> late && gone && span.length() < periods.length());
  }

  /** Compression keeps the extremes, so their sizes say nothing about the tail of the noise. */
  private static boolean isCompressed(List<PeriodEvidence> history, Sums all) {
    long searched = history.stream().mapToLong(piece -> piece.events().impulses().samples()).sum();
    return 4 * searched < all.good();
  }

  private static double openingRate(List<PeriodEvidence> history, ToDoubleFunction<Events> rate) {
    return Habit.ofOpening(
        history.stream().filter(piece -> piece.events().impulses().samples() > 0).toList(),
        PeriodEvidence::span,
        piece -> rate.applyAsDouble(piece.events()));
  }

  SignalRecord toRecord() {
    return new SignalRecord(faults.faults(), statistics, impulses, health);
  }

  void add(Span period) {
    List<PeriodEvidence> own = pieces.in(period);
    Span due = period.intersect(own.isEmpty() ? life : onDuty);
    if (due.length() == 0) {
      health.add(
          PeriodHealth.of(period, Opinion.VACUOUS, life.length() == 0 ? "no data" : "no data yet"));
      return;
    }
    List<Loss> losses = faults.lossesIn(due);
    List<Doubt> doubts = new ArrayList<>();
    losses.forEach(loss -> doubts.add(Doubts.ofLoss(loss, due)));
    long silent = lost(losses, List.of(Kind.GAP));
    if (own.isEmpty() && silent > 0) {
      health.add(PeriodHealth.of(period, Opinion.VACUOUS, silence(losses)));
      return;
    }
    if (!own.isEmpty()) {
      Sums sums = own.stream().map(PeriodEvidence::sums).reduce(Sums::merge).orElseThrow();
      statistics.add(sums.over(period));
      latest = sums;
      Events events = own.stream().map(PeriodEvidence::events).reduce(Events::merge).orElseThrow();
      long unusable = lost(losses, List.of(Kind.GAP, Kind.BAD_QUALITY, Kind.SENTINEL));
      weighEvents(period, events, Math.max(0, due.length() - unusable), doubts);
    }
    List<Rest> rests = rareRests.in(due);
    if (!rests.isEmpty()) {
      doubts.add(Doubts.ofRareRests(rests, due));
    }
    List<Rise> rises = noise.in(due);
    if (!rises.isEmpty()) {
      doubts.add(Doubts.ofNoise(rises, due));
    }
    double impossible = lost(losses, List.of(Kind.OUT_OF_RANGE)) / (double) due.length();
    health.add(conclude(period, 1 - silent / (double) due.length(), impossible, doubts));
  }

  private void weighEvents(Span period, Events events, long usable, List<Doubt> doubts) {
    ImpulseTally tally = events.impulses();
    if (tally.samples() > 0) {
      impulses.add(new PeriodImpulses(period, tally.statistics(usable / (double) Span.HOUR)));
      double excess = impulseHabit.excess(period, tally.detected(), tally.samples());
      double large = largeHabit.excess(period, events.largeImpulses(), tally.samples());
      doubts.add(Doubts.ofImpulses(events, excess, young || large > 0));
    }
    long changes = events.ownChanges();
    doubts.add(Doubts.ofOwnChanges(changes, changeHabit.excess(period, changes, 1)));
  }

  /** Takes the shares of the time that had data, and that were out of range. */
  private PeriodHealth conclude(
      Span period, double covered, double impossible, List<Doubt> doubts) {
    Opinion opinion = boundsOpinion().discount(Math.max(0, covered));
    List<Doubt> said = new ArrayList<>(doubts);
    // A fault of range that explains the bounds test's disbelief has a reason of its own.
    if (opinion.disbelief() > 2 * impossible) {
      said.add(new Doubt(opinion.disbelief(), beyondBounds()));
    }
    for (Doubt doubt : doubts) {
      opinion = doubt.disbelief() > 0 ? opinion.and(doubt.opinion()) : opinion;
    }
    opinion = noSurerThanOneWindow(opinion);
    String reasons =
        said.stream()
            .filter(doubt -> doubt.disbelief() >= WORTH_SAYING)
            .sorted(Comparator.comparingDouble(doubt -> -doubt.disbelief()))
            .map(Doubt::reason)
            .collect(Collectors.joining("; "));
    if (HealthState.of(opinion) == HealthState.UNKNOWN) {
      reasons = whyUnknown() + (reasons.isEmpty() ? "" : "; " + reasons);
    }
    return PeriodHealth.of(period, opinion, reasons);
  }

  /** AND shrinks uncertainty, which would let one faulty member outweigh fifty in a fusion. */
  private static Opinion noSurerThanOneWindow(Opinion opinion) {
    double uncertainty = Math.max(opinion.uncertainty(), SumScan.LEAST_UNCERTAINTY);
    double disbelief = Math.min(opinion.disbelief(), 1 - uncertainty);
    return new Opinion(
        Math.max(0, 1 - uncertainty - disbelief), disbelief, uncertainty, opinion.baseRate());
  }

  /** A reading that has never moved may be held against the bounds, but earns no belief. */
  private Opinion boundsOpinion() {
    if (latest.good() == 0) {
      return Opinion.VACUOUS;
    }
    double belief = neverMoved ? 0 : latest.belief();
    double uncertainty = Math.max(0, 1 - belief - latest.disbelief());
    return new Opinion(belief, latest.disbelief(), uncertainty, Opinion.VACUOUS.baseRate());
  }

  private String beyondBounds() {
    SignalSpec.Bounds bounds = spec.bounds();
    double high = Math.min(bounds.softHigh(), bounds.hardHigh());
    double low = Math.max(bounds.softLow(), bounds.hardLow());
    return latest.max() - high > low - latest.min()
        ? "up to " + Words.number(latest.max()) + ", above the expected " + Words.number(high)
        : "down to " + Words.number(latest.min()) + ", below the expected " + Words.number(low);
  }

  private String whyUnknown() {
    if (neverMoved) {
      return "has always read " + Words.number(latest.min()) + ": a constant, or a dead sensor";
    }
    boolean bounded =
        Double.isFinite(spec.bounds().hardLow()) || Double.isFinite(spec.bounds().hardHigh());
    return bounded && latest.good() >= Rest.LEAST_SAMPLES
        ? "too close to a hard bound, for its noise, to judge"
        : "too few good samples to judge";
  }

  private static String silence(List<Loss> losses) {
    Loss gap = losses.stream().filter(loss -> loss.kind() == Kind.GAP).findFirst().orElseThrow();
    return "no data for " + Words.duration(Math.max(gap.lost(), gap.lasted()));
  }

  private static long lost(List<Loss> losses, List<Kind> kinds) {
    return losses.stream().filter(loss -> kinds.contains(loss.kind())).mapToLong(Loss::lost).sum();
  }
}
