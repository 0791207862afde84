package io.tagwatch.sql;

import static io.tagwatch.sql.CollectedSamples.instant;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.analysis.BlockAnalysis;
import io.tagwatch.analysis.BlockFindings;
import io.tagwatch.analysis.Partners;
import io.tagwatch.hybrid.HybridDetector;
import io.tagwatch.hybrid.Origin;
import io.tagwatch.hybrid.PairProbe;
import io.tagwatch.hybrid.PairVerdict;
import io.tagwatch.impulse.ImpulseDetector;
import io.tagwatch.impulse.ImpulseScan;
import io.tagwatch.impulse.ImpulseStatistics;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.prepare.Prepared;
import io.tagwatch.prepare.SignalKind;
import io.tagwatch.results.Table;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The methods over collected samples, which are analysed as one block of an unlisted signal. */
record SignalFunctions(AnalysisSettings settings) implements Serializable {
  private static final Map<String, String> METHOD_OF_FUNCTION =
      Map.of(
          "tw_moving_variance", "moving_variance",
          "tw_wavelet", "wavelet",
          "tw_hybrid", "hybrid",
          "tw_uniform_reset", "uniform_reset");

  private static final BlockFindings NOTHING =
      new BlockFindings(List.of(), List.of(), List.of(), List.of(), List.of(), new BitSet());

  void register(Registry functions) {
    functions.add(
        "tw_change_points", 1, rowsOf(Table.CHANGE_POINTS), in -> changePoints(in.samples(0)));
    functions.add("tw_impulses", 1, rowsOf(Table.IMPULSES), in -> impulses(in.samples(0)));
    functions.add(
        "tw_impulse_statistics",
        1,
        rowOf(Table.IMPULSE_STATISTICS),
        in -> impulseStatistics(in.samples(0)));
    METHOD_OF_FUNCTION.forEach(
        (name, method) ->
            functions.add(
                name, 1, rowsOf(Table.DETECTIONS), in -> detections(in.samples(0), method)));
    functions.add(
        "tw_dz", 2, rowsOf(Table.PAIR_EVENTS), in -> dz(in.samples(0), in.samples(1), 0, 0));
    functions.add(
        "tw_dz_declared",
        4,
        rowsOf(Table.PAIR_EVENTS),
        in -> dz(in.samples(0), in.samples(1), in.whole(2), in.number(3)));
  }

  /** A result has its table's columns, less those that one signal's samples cannot give. */
  private static StructType rowOf(Table table) {
    Set<String> absent = Set.of("signal", "partner", "origin");
    return new StructType(
        Arrays.stream(StructType.fromDDL(table.ddl()).fields())
            .filter(field -> !absent.contains(field.name()))
            .toArray(StructField[]::new));
  }

  private static DataType rowsOf(Table table) {
    return DataTypes.createArrayType(rowOf(table));
  }

  private List<Row> changePoints(Samples samples) {
    return analyze(samples, Partners.NONE).changes().stream()
        .map(
            change ->
                RowFactory.create(
                    instant(change.time()),
                    instant(change.end()),
                    change.kind().label(),
                    change.before(),
                    change.after(),
                    change.score(),
                    change.methods(),
                    change.provisional()))
        .toList();
  }

  private List<Row> detections(Samples samples, String method) {
    Partners partners = method.equals(HybridDetector.METHOD) ? Partners.SOME : Partners.NONE;
    return analyze(samples, partners).detections().stream()
        .filter(found -> found.method().equals(method))
        .map(
            found ->
                RowFactory.create(
                    method,
                    instant(found.time()),
                    instant(found.start()),
                    instant(found.end()),
                    found.score()))
        .toList();
  }

  private List<Row> impulses(Samples samples) {
    return analyze(samples, Partners.NONE).impulses().stream()
        .map(impulse -> RowFactory.create(instant(impulse.time()), impulse.amplitude()))
        .toList();
  }

  private @Nullable Row impulseStatistics(Samples samples) {
    if (samples.size() == 0) {
      return null;
    }
    Prepared prepared = Preparation.of(samples, SignalSpec.UNLISTED);
    ImpulseScan scan =
        prepared.kind() == SignalKind.ANALOGUE
            ? new ImpulseDetector(settings.methods().impulses()).detect(prepared.series())
            : ImpulseScan.none(prepared.series());
    Span span = span(samples);
    long live = span.length() - prepared.gaps().stream().mapToLong(Span::length).sum();
    ImpulseStatistics found = scan.tally(span).statistics((double) live / Span.HOUR);
    return RowFactory.create(
        instant(span.start()),
        instant(span.end()),
        found.samples(),
        found.detected(),
        orNull(found.observedPerHour()),
        orNull(found.lossCoefficient()),
        orNull(found.correctedPerHour()),
        orNull(found.meanAmplitude()),
        found.family().name().toLowerCase(Locale.ROOT),
        orNull(found.fitProbability()),
        orNull(found.poissonProbability()));
  }

  private List<Row> dz(Samples own, Samples partner, int sign, double maxLagSeconds) {
    if (Math.abs(sign) > 1 || !(maxLagSeconds >= 0)) {
      throw new IllegalArgumentException("the sign must be 1, -1 or 0, and the lag not negative");
    }
    long maxLag = Math.round(maxLagSeconds * Span.SECOND);
    HybridDetector hybrid = new HybridDetector(settings.methods().hybrid());
    List<Row> events = new ArrayList<>();
    for (PairProbe probe : analyze(own, Partners.SOME).probes()) {
      PairVerdict verdict = hybrid.judge(probe, partner.within(probe.window(maxLag)), sign, maxLag);
      Boolean isOwn = verdict.origin() == Origin.UNKNOWN ? null : verdict.origin() == Origin.OWN;
      events.add(RowFactory.create(instant(probe.time()), orNull(verdict.dz()), isOwn));
    }
    return events;
  }

  private BlockFindings analyze(Samples samples, Partners partners) {
    return samples.size() == 0
        ? NOTHING
        : new BlockAnalysis(settings)
            .analyze(samples, span(samples), SignalSpec.UNLISTED, partners);
  }

  private static Span span(Samples samples) {
    return new Span(samples.times()[0], samples.times()[samples.size() - 1] + 1);
  }

  private static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
