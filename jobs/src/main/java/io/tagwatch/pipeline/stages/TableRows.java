package io.tagwatch.pipeline.stages;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.detect.Detection;
import io.tagwatch.health.DataFault;
import io.tagwatch.health.PeriodHealth;
import io.tagwatch.health.evidence.PeriodStatistics;
import io.tagwatch.health.scoring.PeriodImpulses;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.hybrid.PairVerdict;
import io.tagwatch.impulse.Impulse;
import io.tagwatch.impulse.ImpulseStatistics;
import io.tagwatch.judging.Judgement;
import io.tagwatch.opinion.Opinion;
import io.tagwatch.pipeline.history.StateChange;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.results.Row;
import io.tagwatch.results.Table;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The row that each kind of finding becomes, in the job and in the SQL functions alike. */
public final class TableRows {
  private TableRows() {}

  public static Row change(
      String signal,
      ChangePoint change,
      Origin origin,
      @Nullable String incident,
      StateChange states) {
    return Row.of(
        Table.CHANGE_POINTS,
        signal,
        change.time(),
        change.end(),
        change.kind().label(),
        change.before(),
        change.after(),
        change.score(),
        change.methods().toArray(String[]::new),
        origin.name().toLowerCase(Locale.ROOT),
        change.provisional(),
        incident,
        orNull(states.before()),
        orNull(states.after()),
        change.confidence(),
        change.operation() == ChangePoint.Operation.NONE
            ? null
            : change.operation().name().toLowerCase(Locale.ROOT));
  }

  public static Row detection(String signal, Detection found) {
    return Row.of(
        Table.DETECTIONS,
        signal,
        found.method(),
        found.time(),
        found.start(),
        found.end(),
        found.score());
  }

  public static Row impulse(String signal, Impulse impulse) {
    return Row.of(Table.IMPULSES, signal, impulse.time(), impulse.amplitude());
  }

  public static Row pairEvent(String signal, String partner, long time, PairVerdict verdict) {
    Boolean own = verdict.origin() == Origin.UNKNOWN ? null : verdict.origin() == Origin.OWN;
    return Row.of(Table.PAIR_EVENTS, signal, partner, time, verdict.dz(), own);
  }

  static Row envelope(String signal, Envelope trend) {
    return Row.of(
        Table.ENVELOPES,
        signal,
        trend.span.start(),
        trend.span.end(),
        trend.low,
        trend.high,
        trend.states,
        trend.stateValues);
  }

  static Row closeUp(String signal, long time, String trace, Envelope trend) {
    return Row.of(
        Table.CLOSE_UPS,
        signal,
        time,
        trace,
        trend.span.start(),
        trend.span.end(),
        trend.low,
        trend.high,
        trend.states,
        trend.stateValues);
  }

  static Row failure(String signal, Span span, String error) {
    return Row.of(Table.FAILURES, signal, span.start(), span.end(), error);
  }

  static String describe(Throwable error) {
    StackTraceElement[] trace = error.getStackTrace();
    return trace.length == 0 ? error.toString() : error + " at " + trace[0];
  }

  static Row signal(SignalPlan signal) {
    SignalSpec spec = signal.spec();
    Span extent = signal.extent();
    return Row.of(
        Table.SIGNALS,
        signal.name(),
        orNull(spec.unit()),
        orNull(spec.description()),
        orNull(spec.asset()),
        spec.bounds().hardLow(),
        spec.bounds().softLow(),
        spec.bounds().softHigh(),
        spec.bounds().hardHigh(),
        extent.length() == 0 ? null : extent.start(),
        extent.length() == 0 ? null : extent.end() - 1,
        spec.tolerance() > 0 ? spec.tolerance() : Double.NaN);
  }

  static Row opinion(String node, String nodeType, PeriodHealth health) {
    Opinion opinion = health.opinion();
    return Row.of(
        Table.HEALTH_OPINIONS,
        node,
        nodeType,
        health.span().start(),
        health.span().end(),
        opinion.belief(),
        opinion.disbelief(),
        opinion.uncertainty(),
        opinion.baseRate(),
        opinion.expectation(),
        health.state().label(),
        health.reasons());
  }

  /** Takes the words of the signal's changes, in time order. */
  static List<Row> of(String signal, Judgement judgement, List<StateChange> states) {
    List<Row> rows = new ArrayList<>();
    judgement
        .changes()
        .forEach(
            one ->
                rows.add(
                    change(
                        signal,
                        one.point(),
                        one.origin(),
                        one.incident(),
                        StateChange.find(one.point(), states))));
    judgement
        .pairEvents()
        .forEach(one -> rows.add(pairEvent(signal, one.partner(), one.time(), one.verdict())));
    judgement.faults().forEach(one -> rows.add(fault(signal, one.fault(), one.incident())));
    judgement.statistics().forEach(period -> rows.add(statistics(signal, period)));
    judgement.impulses().forEach(period -> rows.add(impulses(signal, period)));
    judgement.health().forEach(period -> rows.add(opinion(signal, "signal", period)));
    return rows;
  }

  private static Row fault(String signal, DataFault fault, @Nullable String incident) {
    Span span = fault.span();
    return Row.of(
        Table.DATA_FAULTS,
        signal,
        fault.kind().label(),
        span.start(),
        span.end(),
        fault.detail(),
        incident);
  }

  private static Row statistics(String signal, PeriodStatistics period) {
    return Row.of(
        Table.SIGNAL_STATISTICS,
        signal,
        period.span().start(),
        period.span().end(),
        period.samples(),
        period.badSamples(),
        period.min(),
        period.max(),
        period.mean(),
        period.noise());
  }

  public static Row impulses(String signal, PeriodImpulses period) {
    ImpulseStatistics fit = period.statistics();
    return Row.of(
        Table.IMPULSE_STATISTICS,
        signal,
        period.span().start(),
        period.span().end(),
        fit.samples(),
        fit.detected(),
        fit.observedPerHour(),
        fit.lossCoefficient(),
        fit.correctedPerHour(),
        fit.meanAmplitude(),
        fit.family().name().toLowerCase(Locale.ROOT),
        fit.fitProbability(),
        fit.poissonProbability());
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
