package io.tagwatch.health.scoring;

import io.tagwatch.health.ReasonFormat;
import io.tagwatch.health.Timeline;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.opinion.Opinion;
import io.tagwatch.peers.drift.Accusation;
import io.tagwatch.peers.drift.Drift;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Turns what a signal's peers say of its level into evidence for a period's opinion. */
final class CalibrationTest {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH);

  /** An accepted deviation counts again once it is this many times what it was when accepted. */
  private static final double OUTGROWN = 2;

  private static final MathContext TWO_DIGITS = new MathContext(2);

  private final Map<Long, Double> acceptedDeviations;
  private final Timeline<PeerDay> days;
  private final SignalSpec spec;
  private final Maintenance maintenance;
  private final ZoneId zone;

  /**
   * What the peers say of one period.
   *
   * @param support the observations in the sensor's favour
   * @param disputed whether it disagrees with its only witness, so that neither can be believed
   * @param remark what is worth saying though it costs nothing; may be empty
   */
  record Result(double support, Penalty penalty, boolean disputed, String remark) {}

  CalibrationTest(
      List<PeerDay> days,
      SignalSpec spec,
      Maintenance maintenance,
      ZoneId zone,
      Baselines baselines) {
    acceptedDeviations = baselines.accepted;
    for (Maintenance.Entry entry : maintenance.entries()) {
      days.stream()
          .filter(
              day ->
                  entry.kind() == Maintenance.Kind.ACCEPTED
                      && day.span().contains(entry.span().start()))
          .flatMap(day -> day.accused().stream())
          .forEach(then -> acceptedDeviations.put(entry.span().start(), then.drift().deviation()));
    }
    this.days = new Timeline<>(days, PeerDay::span);
    this.spec = spec;
    this.maintenance = maintenance;
    this.zone = zone;
  }

  /**
   * Takes periods in time order. Of several days the last with a drift counts, or else the last.
   *
   * @param seen from the period's first sample to just past its last
   */
  Result of(Span period, Span seen) {
    Optional<PeerDay> telling =
        days.in(core(period, seen)).stream()
            .reduce(
                (one, next) -> one.accusation() != null && next.accusation() == null ? one : next);
    Optional<Drift> open = telling.flatMap(PeerDay::accused).map(Accusation::drift);
    Opinion peers = telling.map(PeerDay::opinion).orElse(Opinion.VACUOUS);
    if (open.isEmpty()) {
      return new Result(
          Math.max(0, peers.positiveEvidence() - peers.negativeEvidence()),
          Penalty.NONE,
          false,
          "");
    }
    Drift drift = open.get();
    Optional<Maintenance.Entry> accepted =
        maintenance
            .latest(Maintenance.Kind.ACCEPTED, period)
            .filter(entry -> !hasOutgrown(drift, entry));
    if (accepted.isPresent()) {
      String note = accepted.get().note();
      return new Result(
          0,
          Penalty.NONE,
          false,
          describe(drift) + ", accepted" + (note.isEmpty() ? "" : ": " + note));
    }
    if (!drift.attributed()) {
      return new Result(0, Penalty.NONE, true, describe(drift));
    }
    boolean beyond = spec.tolerance() > 0 && Math.abs(drift.deviation()) > spec.tolerance();
    return new Result(
        0,
        beyond
            ? Penalty.faulty(
                peers.disbelief(),
                describe(drift) + ", beyond its tolerance of " + withUnit(spec.tolerance()))
            : Penalty.suspect(peers.disbelief(), describe(drift)),
        false,
        "");
  }

  /**
   * Peers judge UTC days, of which a local day touches two. A day speaks for a period if it holds
   * half of the period or lies half in it, and so meets this span. Where the samples end before the
   * span or begin after it, the nearest day with samples speaks.
   */
  private static Span core(Span period, Span seen) {
    long margin = Math.min(period.length(), Span.DAY) / 2;
    long first = Math.max(seen.start(), Math.min(period.start() + margin, seen.end() - 1));
    long last = Math.max(seen.start(), Math.min(period.end() - margin, seen.end() - 1));
    return new Span(first, last + 1);
  }

  /**
   * What was accepted is the deviation on that day. An acceptance that came before any has no
   * bound.
   */
  private boolean hasOutgrown(Drift drift, Maintenance.Entry accepted) {
    double then =
        acceptedDeviations.getOrDefault(accepted.span().start(), Double.POSITIVE_INFINITY);
    return Math.abs(drift.deviation()) > OUTGROWN * Math.abs(then);
  }

  /** As what was seen, since a lasting residual may be the machine and not the instrument. */
  private String describe(Drift drift) {
    List<String> peers = drift.peers();
    String witnesses = drift.attributed() ? peers.size() + " peers" : String.join(" and ", peers);
    String prediction = witnesses + (peers.size() == 1 ? " predicts" : " predict");
    String seen =
        drift.kind() == Drift.Kind.GAIN
            ? "swings "
                + ReasonFormat.number(rounded(drift.gain()))
                + " times as far as "
                + prediction
            : "reads "
                + withUnit(rounded(Math.abs(drift.deviation())))
                + (drift.deviation() < 0 ? " below" : " above")
                + " what "
                + prediction;
    String since = DATE.format(Instant.EPOCH.plus(drift.start(), ChronoUnit.MICROS).atZone(zone));
    return seen
        + (drift.growing() ? ", growing since " : ", since ")
        + since
        + (drift.attributed() ? "" : ", and nothing tells which is wrong");
  }

  private String withUnit(double size) {
    return (ReasonFormat.number(size) + " " + spec.unit()).strip();
  }

  private static double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, TWO_DIGITS).doubleValue() : value;
  }
}
