package io.tagwatch.sql;

import static io.tagwatch.sql.FindingStructs.arrayOfNamed;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.analysis.BlockAnalysis;
import io.tagwatch.analysis.BlockFindings;
import io.tagwatch.analysis.PairTesting;
import io.tagwatch.health.scoring.Symptoms;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.peers.PeerAnalysis;
import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.drift.Attribution;
import io.tagwatch.peers.drift.Drift;
import io.tagwatch.peers.drift.DriftFindings;
import io.tagwatch.peers.drift.DriftMonitor;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.peers.search.Candidate;
import io.tagwatch.peers.search.CandidateSearch;
import io.tagwatch.peers.search.PeerDirectory;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.peers.search.Sketch;
import io.tagwatch.results.Table;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The peer test over the collected samples of several unlisted signals, as the job runs it. */
record PeerFunctions(AnalysisSettings settings) implements Serializable {
  private static final SignalSpec SPEC = SignalSpec.UNLISTED;

  void register(Registry functions) {
    functions.add("tw_drifts", 1, arrayOfNamed(Table.DRIFTS), in -> drifts(in.signals(0)));
    functions.add("tw_residuals", 1, arrayOfNamed(Table.RESIDUALS), in -> residuals(in.signals(0)));
  }

  /** Days are whole, so as in the table a drift is cut to the end of the data. */
  private List<Row> drifts(SortedMap<String, Samples> signals) {
    List<Row> rows = new ArrayList<>();
    long end = span(signals.values()).end();
    judge(signals)
        .forEach(
            (signal, found) -> found.drifts().forEach(drift -> rows.add(row(signal, drift, end))));
    return rows;
  }

  private List<Row> residuals(SortedMap<String, Samples> signals) {
    List<Row> rows = new ArrayList<>();
    judge(signals)
        .forEach(
            (signal, found) ->
                found.days().stream()
                    .filter(day -> day.witnesses() > 0)
                    .forEach(day -> rows.add(row(signal, day))));
    return rows;
  }

  private SortedMap<String, DriftFindings> judge(SortedMap<String, Samples> signals) {
    Span archive = span(signals.values());
    List<BinnedSensor> sensors = new ArrayList<>();
    signals.forEach((name, samples) -> sensors.add(binned(name, samples, archive)));
    Map<Long, SortedMap<String, List<String>>> candidates =
        sensors.stream()
            .flatMap(sensor -> Sketch.of(sensor, sensors.size()).stream())
            .collect(
                Collectors.groupingBy(
                    Sketch::epoch,
                    Collectors.collectingAndThen(Collectors.toList(), CandidateSearch::among)));
    PeerDirectory directory = new PeerDirectory(sensors);
    SortedMap<String, DriftFindings> findings = new TreeMap<>();
    Map<String, List<PeerDay>> flagged = new HashMap<>();
    for (BinnedSensor sensor : sensors) {
      PeerGroup group =
          new PeerGroup(sensor, directory, epoch -> found(sensor.name(), candidates.get(epoch)));
      DriftFindings own = new DriftMonitor(group, SPEC.tolerance(), (peer, day) -> {}).findings();
      findings.put(sensor.name(), own);
      flagged.put(sensor.name(), own.flagged());
    }
    findings.replaceAll(new Attribution(flagged)::resolve);
    return findings;
  }

  private BinnedSensor binned(String name, Samples samples, Span archive) {
    BlockFindings found =
        new BlockAnalysis(settings)
            .analyze(samples, span(List.of(samples)), SPEC, PairTesting.NONE);
    Symptoms symptoms = Symptoms.of(found.evidence(), archive, SPEC, settings.health());
    return PeerAnalysis.sensor(
        name, SPEC, found.evidence(), found.bins(), symptoms, Maintenance.NONE);
  }

  private static List<Candidate> found(String signal, @Nullable Map<String, List<String>> inEpoch) {
    return (inEpoch == null ? List.<String>of() : inEpoch.getOrDefault(signal, List.of()))
        .stream().map(other -> new Candidate(other, Candidate.Source.FOUND, 0)).toList();
  }

  private static Span span(Collection<Samples> signals) {
    LongSummaryStatistics ends =
        signals.stream()
            .flatMapToLong(one -> LongStream.of(one.times()[0], one.times()[one.size() - 1]))
            .summaryStatistics();
    return signals.isEmpty() ? Span.ALL : new Span(ends.getMin(), ends.getMax() + 1);
  }

  private static Row row(String signal, Drift drift, long end) {
    return FindingStructs.named(
        io.tagwatch.results.Row.of(
            Table.DRIFTS,
            signal,
            drift.kind().label(),
            drift.start(),
            Math.min(end, drift.detected()),
            Math.min(end, drift.end()),
            drift.deviation(),
            drift.ratePerDay(),
            drift.peers().toArray(String[]::new),
            drift.open(),
            drift.kind() == Drift.Kind.GAIN ? drift.gain() : Double.NaN,
            drift.attributed()));
  }

  private static Row row(String signal, PeerDay day) {
    return FindingStructs.named(
        io.tagwatch.results.Row.of(
            Table.RESIDUALS,
            signal,
            day.span().start(),
            day.span().end(),
            day.prediction() + day.residual(),
            day.prediction(),
            day.residual(),
            day.limit(),
            (long) day.witnesses()));
  }
}
