package io.tagwatch.peers;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.EvidenceCollector;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.impulse.ImpulseScan;
import io.tagwatch.judging.Judgement;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.judging.TermFindings;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.peers.bins.BinCollector;
import io.tagwatch.peers.bins.BinnedDays;
import io.tagwatch.peers.bins.SensorHistory;
import io.tagwatch.peers.drift.Drift;
import io.tagwatch.peers.moves.Acquittal;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.peers.search.Candidate;
import io.tagwatch.peers.search.Sketch;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.prepare.Prepared;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import io.tagwatch.simulate.Noise;
import io.tagwatch.stats.Sparse;
import io.tagwatch.uniform.UniformSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sensors made from functions of the day, judged among each other as the job would, with no Spark.
 */
public final class SmallPlant {
  /** A day that is not the start of an epoch. */
  public static final long START = 20_001 * Span.DAY;

  private static final int PER_DAY = 144;

  private final int days;
  private final Map<String, PlantJudgement.Signal> sensors = new TreeMap<>();
  private final Map<String, double[]> readings = new HashMap<>();
  private final Map<String, List<Candidate>> declared = new HashMap<>();

  private List<Span> calibrations = List.of();

  public SmallPlant(int days) {
    this.days = days;
  }

  /**
   * A process that wanders with unit spread and a memory of a day, the same for any length of
   * plant.
   */
  public static DoubleUnaryOperator process(long seed) {
    Random random = Noise.seeded(seed);
    double[] values = new double[400 * PER_DAY];
    double keep = Math.exp(-1.0 / PER_DAY);
    for (int i = 1; i < values.length; i++) {
      values[i] = keep * values[i - 1] + Math.sqrt(1 - keep * keep) * random.nextGaussian();
    }
    return day -> values[(int) Math.round(day * PER_DAY)];
  }

  /** Adds a sensor with a noise of 0.1 and a reading every ten minutes. NaN is no sample. */
  public SmallPlant with(String name, DoubleUnaryOperator truth) {
    Random random = Noise.seeded(name.hashCode());
    return exactly(name, day -> truth.applyAsDouble(day) + 0.1 * random.nextGaussian());
  }

  public SmallPlant exactly(String name, DoubleUnaryOperator reading) {
    double[] all =
        IntStream.range(0, days * PER_DAY)
            .mapToDouble(i -> reading.applyAsDouble(i / (double) PER_DAY))
            .toArray();
    readings.put(name, all);
    long[] times =
        IntStream.range(0, all.length)
            .filter(i -> !Double.isNaN(all[i]))
            .mapToLong(i -> START + i * (Span.DAY / PER_DAY))
            .toArray();
    Samples samples = Samples.of(times, Sparse.known(all));
    Prepared prepared = Preparation.of(samples, SignalSpec.UNLISTED);
    List<PeriodEvidence> evidence =
        new EvidenceCollector(HealthSettings.defaults(), UniformSettings.defaults())
            .collect(
                samples,
                prepared,
                ImpulseScan.none(prepared.series()),
                Span.ALL,
                SignalSpec.UNLISTED);
    BinCollector bins = new BinCollector(samples, prepared, List.of(), SignalSpec.Bounds.NONE);
    Maintenance maintenance =
        new Maintenance(
            calibrations.stream()
                .map(span -> new Maintenance.Entry(Maintenance.Kind.CALIBRATION, span, ""))
                .toList());
    calibrations = List.of();
    sensors.put(
        name,
        new PlantJudgement.Signal(
            name,
            SignalSpec.UNLISTED,
            maintenance,
            evidence,
            evidence.stream().map(piece -> bins.collect(piece.span())).toList(),
            List.of(),
            List.of()));
    return this;
  }

  /** Of the sensor that is added next. */
  SmallPlant calibratedOn(double day) {
    calibrations = List.of(new Span(timeOf(day), timeOf(day)));
    return this;
  }

  SmallPlant declare(String... names) {
    for (String name : names) {
      declared.put(
          name,
          Stream.of(names)
              .filter(other -> !other.equals(name))
              .map(other -> new Candidate(other, Candidate.Source.DECLARED, 0))
              .toList());
    }
    return this;
  }

  double reading(String name, double day) {
    return readings.get(name)[(int) Math.round(day * PER_DAY)];
  }

  /** Each sensor's sketch for the epoch after the first. */
  public List<Sketch> sketches() {
    Span first = new Span(START, START + 1);
    List<Term> terms =
        HealthSettings.defaults()
            .terms()
            .of(List.of(Periods.DAYS.covering(first)), first, Span.ALL);
    return sensors.values().stream()
        .map(
            one ->
                new SensorHistory(
                    one.name(),
                    "",
                    List.of(),
                    one.evidence(),
                    new BinnedDays(one.bins(), Spans.NONE, 0)))
        .map(sensor -> Sketch.of(sensor, terms).get(0))
        .toList();
  }

  public List<PlantJudgement.Signal> signals() {
    return sensors.values().stream()
        .map(
            one ->
                new PlantJudgement.Signal(
                    one.name(),
                    one.spec(),
                    one.maintenance(),
                    one.evidence(),
                    one.bins(),
                    one.changes(),
                    declared.getOrDefault(one.name(), List.of())))
        .toList();
  }

  static long timeOf(double day) {
    return START + Math.round(day * Span.DAY);
  }

  static double dayOf(long time) {
    return (time - START) / (double) Span.DAY;
  }

  /** Each sensor's findings, its drifts after their attribution. */
  SortedMap<String, PeerFindings> judge() {
    PlantJudgement plant =
        new PlantJudgement(signals(), new Span(START, timeOf(days)), AnalysisSettings.defaults());
    SortedMap<String, PeerFindings> findings = new TreeMap<>();
    for (String name : sensors.keySet()) {
      Judgement judgement = plant.judgement(name);
      List<PeerFindings> terms = plant.findings(name).stream().map(TermFindings::peers).toList();
      Acquittal acquittal =
          new Acquittal(
              Spans.union(terms.stream().map(term -> term.acquittal().noise()).toList()),
              Spans.union(terms.stream().map(term -> term.acquittal().rests()).toList()),
              Spans.union(terms.stream().map(term -> term.acquittal().silences()).toList()),
              new TreeMap<>());
      findings.put(
          name,
          new PeerFindings(
              judgement.peers(),
              judgement.drifts(),
              SignalEvents.NONE,
              acquittal,
              terms.stream().flatMap(term -> term.dissent().stream()).distinct().toList()));
    }
    return findings;
  }

  /** The drifts of the sensors that have any. */
  Map<String, List<Drift>> drifts() {
    Map<String, List<Drift>> drifts = new TreeMap<>();
    judge().forEach((name, found) -> drifts.put(name, found.drifts().drifts()));
    drifts.values().removeIf(List::isEmpty);
    return drifts;
  }
}
