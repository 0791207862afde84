package io.tagwatch.health.scoring;

import io.tagwatch.health.DataFault;
import io.tagwatch.health.DataFault.Kind;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.HealthState;
import io.tagwatch.health.PeriodHealth;
import io.tagwatch.health.ReasonFormat;
import io.tagwatch.health.Timeline;
import io.tagwatch.health.evidence.EventCounts;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.evidence.PeriodStatistics;
import io.tagwatch.health.evidence.PeriodSums;
import io.tagwatch.health.faults.Losses;
import io.tagwatch.health.faults.Losses.Loss;
import io.tagwatch.health.faults.Rest;
import io.tagwatch.impulse.ImpulseTally;
import io.tagwatch.opinion.Opinion;
import io.tagwatch.peers.moves.Acquittal;
import io.tagwatch.peers.moves.Dissent;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Goes through one signal's periods of a term in time order, and runs every test of health on each.
 */
public final class HealthEvaluator {
  /** Own changes expected in a period of a signal that never had any: 4 are then beyond chance. */
  private static final double MIN_EXPECTED_CHANGES = 0.2;

  private final SignalSpec spec;
  private final Acquittal acquittal;
  private final Spans outOfService;

  /** Where silence is not the sensor's doing. */
  private final Spans outages;

  private final CalibrationTest calibration;
  private final Background background;
  private final Baselines baselines;
  private final Timeline<PeriodEvidence> pieces;
  private final List<DataFault> faults = new ArrayList<>();
  private final Losses lossesByPeriod;
  private final Timeline<Rest> rests;
  private final Timeline<NoiseRise> noise;
  private final Timeline<OddSwing> swings;
  private final Map<Dissent.Cause, Spans> dissent = new EnumMap<>(Dissent.Cause.class);
  private final SpikeTest spikes;
  private final Vagueness vagueness;
  private final Spans roughProcess;
  private final PoissonRateTest changeRate;
  private final List<PeriodStatistics> statistics = new ArrayList<>();
  private final List<PeriodImpulses> impulses = new ArrayList<>();
  private final List<PeriodHealth> health = new ArrayList<>();

  private HealthEvaluator(
      List<PeriodEvidence> history,
      SignalSpec spec,
      HealthSettings settings,
      Symptoms symptoms,
      Circumstances circumstances,
      Baselines baselines) {
    this.baselines = baselines;
    background = symptoms.background();
    this.spec = spec;
    acquittal = circumstances.acquittal();
    outOfService = circumstances.maintenance().outOfService();
    outages = circumstances.outages().plus(outOfService);
    calibration =
        new CalibrationTest(
            circumstances.days(), spec, circumstances.maintenance(), settings.zone(), baselines);
    pieces = new Timeline<>(history, PeriodEvidence::span);
    Spans explainedRests = acquittal.rests().plus(outOfService);
    List<Rest> unexplained =
        symptoms.rests().stream().flatMap(rest -> rest.outside(explainedRests).stream()).toList();
    rests = new Timeline<>(unexplained, Rest::span);
    lossesByPeriod = symptoms.faults().losses(acquittal.silences());
    listFaults(symptoms.faults().faults(), unexplained);
    Spans explainedNoise = acquittal.noise().plus(outOfService);
    noise =
        new Timeline<>(
            symptoms.noiseRises().stream()
                .flatMap(
                    rise ->
                        Spans.of(rise.span()).minus(explainedNoise).list().stream()
                            .map(part -> new NoiseRise(part, rise.factor(), rise.sure())))
                .toList(),
            NoiseRise::span);
    swings =
        new Timeline<>(
            symptoms.swings().stream()
                .filter(swing -> !outOfService.overlaps(swing.day()))
                .toList(),
            OddSwing::day);
    for (Dissent.Cause cause : Dissent.Cause.values()) {
      dissent.put(
          cause,
          new Spans(
                  circumstances.dissent().stream()
                      .filter(one -> one.cause() == cause)
                      .map(Dissent::span)
                      .toList())
              .minus(outOfService));
    }
    spikes = new SpikeTest(baselines, background);
    vagueness = new Vagueness(baselines.spreads, background.opening().spread(), spec.bounds());
    roughProcess = symptoms.roughProcess();
    changeRate = new PoissonRateTest(baselines.ownChanges, Double.NaN, MIN_EXPECTED_CHANGES);
  }

  /**
   * Judges the periods of a term. The faults are whole, and may lie beyond it.
   *
   * @param pieces those of the term in time order; may be empty
   */
  public static SignalRecord judge(
      Term term,
      List<PeriodEvidence> pieces,
      SignalSpec spec,
      HealthSettings settings,
      Symptoms symptoms,
      Circumstances circumstances,
      Baselines baselines) {
    HealthEvaluator evaluator =
        new HealthEvaluator(pieces, spec, settings, symptoms, circumstances, baselines);
    settings.periods().in(term.periods()).forEach(evaluator::add);
    return new SignalRecord(
        evaluator.faults, evaluator.statistics, evaluator.impulses, evaluator.health);
  }

  private void listFaults(List<DataFault> unusable, List<Rest> unexplained) {
    Spans noSilence = outOfService.plus(acquittal.silences());
    for (DataFault fault : unusable) {
      if (!Spans.of(fault.span())
          .minus(fault.kind().isSilence() ? noSilence : outOfService)
          .isEmpty()) {
        faults.add(fault);
      }
    }
    for (Rest rest : unexplained) {
      if (rest.isFlatline()) {
        faults.add(
            new DataFault(
                Kind.FLATLINE, rest.span(), "reads " + ReasonFormat.number(rest.value())));
      }
    }
    faults.sort(Comparator.comparingLong(fault -> fault.span().start()));
  }

  private void add(Span period) {
    List<PeriodEvidence> own = pieces.in(period);
    Span due = period.intersect(own.isEmpty() ? background.life() : background.onDuty());
    if (due.length() == 0) {
      health.add(PeriodHealth.unborn(period, background.life().length() > 0));
      return;
    }
    // An export that ends with the midnight sample leaves a last period of one instant, which is no
    // share of anything.
    due = due.length() == 1 ? new Span(due.start(), period.end()) : due;
    add(period, own, due);
  }

  private void add(Span period, List<PeriodEvidence> own, Span due) {
    List<Loss> losses = lossesByPeriod.in(due, kind -> kind.isSilence() ? outages : outOfService);
    List<Penalty> penalties = new ArrayList<>();
    losses.forEach(loss -> penalties.add(HealthTests.ofLoss(loss, due)));
    Absence absence = Absence.in(due, losses, outOfService);
    if (own.isEmpty()
        && losses.stream()
            .anyMatch(loss -> loss.kind() == Kind.GAP && loss.lost() > loss.asleep())) {
      health.add(
          PeriodHealth.of(
              period,
              Opinion.VACUOUS,
              absence.reason().isEmpty() ? silence(losses) : absence.reason()));
      return;
    }
    if (!own.isEmpty()) {
      PeriodSums sums =
          own.stream().map(PeriodEvidence::sums).reduce(PeriodSums::merge).orElseThrow();
      statistics.add(sums.over(period));
      if (sums.good() > 0 || losses.stream().anyMatch(loss -> loss.lost() != loss.asleep())) {
        baselines.latest = sums;
      }
      EventCounts events =
          own.stream().map(PeriodEvidence::events).reduce(EventCounts::merge).orElseThrow();
      long unusable =
          losses.stream().filter(loss -> loss.kind().isUnusable()).mapToLong(Loss::lost).sum();
      weighEvents(period, events, Math.max(0, due.length() - unusable), penalties);
    }
    penalties.addAll(HealthTests.ofRests(rests.in(due), due));
    swings.in(due).forEach(swing -> penalties.add(HealthTests.ofSwing(swing)));
    List<NoiseRise> rises = noise.in(due);
    if (!rises.isEmpty()) {
      penalties.add(HealthTests.ofNoise(rises, due));
    }
    if (penalties.stream()
        .allMatch(penalty -> penalty.disbelief() < HealthState.SUSPECT_DISBELIEF)) {
      dissent.forEach(
          (cause, spans) ->
              penalties.add(HealthTests.ofDissent(cause, spans.within(due).length(), due)));
    }
    double impossible = lost(losses, List.of(Kind.OUT_OF_RANGE)) / (double) due.length();
    Span seen = own.isEmpty() ? due : PeriodEvidence.lifeOf(own);
    health.add(
        new OpinionBuilder(
                spec,
                baselines.latest,
                own.isEmpty() ? 0 : vagueness.of(period, baselines.latest),
                background.neverMoved(),
                outOfService.overlaps(period))
            .conclude(period, calibration.of(period, seen), absence, impossible, penalties));
  }

  private void weighEvents(Span period, EventCounts events, long usable, List<Penalty> penalties) {
    ImpulseTally tally = events.impulses();
    if (tally.samples() > 0) {
      impulses.add(new PeriodImpulses(period, tally.statistics(usable / (double) Span.HOUR)));
      // Spikes while a sensor is being worked on cannot be told from the rest of the period's.
      long explained =
          outOfService.overlaps(period) ? tally.detected() : acquittal.impulsesIn(period);
      penalties.add(spikes.of(period, events, explained, roughProcess));
    }
    long changes = events.ownChanges();
    penalties.add(HealthTests.ofOwnChanges(changes, changeRate.excess(period, changes, 1)));
  }

  private static String silence(List<Loss> losses) {
    Loss gap = losses.stream().filter(loss -> loss.kind() == Kind.GAP).findFirst().orElseThrow();
    return "no data for " + ReasonFormat.duration(Math.max(gap.lost(), gap.lasted()));
  }

  private static long lost(List<Loss> losses, List<Kind> kinds) {
    return losses.stream().filter(loss -> kinds.contains(loss.kind())).mapToLong(Loss::lost).sum();
  }
}
