package io.tagwatch.sql;

import static io.tagwatch.sql.FindingStructs.arrayOf;
import static io.tagwatch.sql.FindingStructs.struct;
import static io.tagwatch.sql.FindingStructs.structOf;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.analysis.BlockAnalysis;
import io.tagwatch.analysis.BlockFindings;
import io.tagwatch.analysis.PairTesting;
import io.tagwatch.health.scoring.PeriodImpulses;
import io.tagwatch.hybrid.HybridDetector;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.hybrid.PairProbe;
import io.tagwatch.hybrid.PairVerdict;
import io.tagwatch.impulse.ImpulseScan;
import io.tagwatch.impulse.ImpulseStatistics;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.pipeline.history.StateChange;
import io.tagwatch.pipeline.stages.TableRows;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.prepare.Prepared;
import io.tagwatch.results.Table;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The methods over collected samples, which are analysed as one block of an unlisted signal. */
record SignalFunctions(AnalysisSettings settings) implements Serializable {
  private static final List<String> METHODS =
      List.of("moving_variance", "wavelet", "hybrid", "uniform_reset");

  private static final String NAMELESS = "";

  private static final BlockFindings NOTHING =
      new BlockFindings(
          List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), new BitSet());

  void register(Registry functions) {
    functions.add(
        "tw_change_points", 1, arrayOf(Table.CHANGE_POINTS), in -> changePoints(in.samples(0)));
    functions.add("tw_impulses", 1, arrayOf(Table.IMPULSES), in -> impulses(in.samples(0)));
    functions.add(
        "tw_impulse_statistics",
        1,
        structOf(Table.IMPULSE_STATISTICS),
        in -> impulseStatistics(in.samples(0)));
    for (String method : METHODS) {
      functions.add(
          "tw_" + method, 1, arrayOf(Table.DETECTIONS), in -> detections(in.samples(0), method));
    }
    functions.add(
        "tw_dz", 2, arrayOf(Table.PAIR_EVENTS), in -> dz(in.samples(0), in.samples(1), 0, 0));
    functions.add(
        "tw_dz_declared",
        4,
        arrayOf(Table.PAIR_EVENTS),
        in -> dz(in.samples(0), in.samples(1), in.whole(2), in.number(3)));
  }

  private List<Row> changePoints(Samples samples) {
    return PlantJudgement.changes(samples, settings).stream()
        .map(
            change ->
                struct(TableRows.change(NAMELESS, change, Origin.UNKNOWN, null, StateChange.NONE)))
        .toList();
  }

  private List<Row> detections(Samples samples, String method) {
    PairTesting partners =
        method.equals(HybridDetector.METHOD) ? PairTesting.SOME : PairTesting.NONE;
    return analyze(samples, partners).detections().stream()
        .filter(found -> found.method().equals(method))
        .map(found -> struct(TableRows.detection(NAMELESS, found)))
        .toList();
  }

  private List<Row> impulses(Samples samples) {
    return analyze(samples, PairTesting.NONE).impulses().stream()
        .map(impulse -> struct(TableRows.impulse(NAMELESS, impulse)))
        .toList();
  }

  private @Nullable Row impulseStatistics(Samples samples) {
    if (samples.size() == 0) {
      return null;
    }
    Prepared prepared = Preparation.of(samples, SignalSpec.UNLISTED);
    ImpulseScan scan = new BlockAnalysis(settings).searchImpulses(prepared);
    Span span = span(samples);
    long live = span.length() - prepared.gaps().stream().mapToLong(Span::length).sum();
    ImpulseStatistics found = scan.tally(span).statistics((double) live / Span.HOUR);
    return struct(TableRows.impulses(NAMELESS, new PeriodImpulses(span, found)));
  }

  private List<Row> dz(Samples own, Samples partner, int sign, double maxLagSeconds) {
    if (Math.abs(sign) > 1 || !(maxLagSeconds >= 0)) {
      throw new IllegalArgumentException("the sign must be 1, -1 or 0, and the lag not negative");
    }
    long maxLag = Math.round(maxLagSeconds * Span.SECOND);
    HybridDetector hybrid = new HybridDetector(settings.methods().hybrid());
    List<Row> events = new ArrayList<>();
    for (PairProbe probe : analyze(own, PairTesting.SOME).probes()) {
      PairVerdict verdict = hybrid.judge(probe, partner.within(probe.window(maxLag)), sign, maxLag);
      events.add(struct(TableRows.pairEvent(NAMELESS, NAMELESS, probe.time(), verdict)));
    }
    return events;
  }

  private BlockFindings analyze(Samples samples, PairTesting partners) {
    return samples.size() == 0
        ? NOTHING
        : new BlockAnalysis(settings)
            .analyze(samples, span(samples), SignalSpec.UNLISTED, partners);
  }

  private static Span span(Samples samples) {
    return new Span(samples.times()[0], samples.times()[samples.size() - 1] + 1);
  }
}
