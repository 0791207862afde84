package io.tagwatch.health;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.analysis.BlockAnalysis;
import io.tagwatch.changes.ChangeSettings;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.scoring.SignalRecord;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.methods.MethodSettings;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Samples;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.SignalSpec.Bounds;
import io.tagwatch.series.Span;
import io.tagwatch.series.Status;
import io.tagwatch.simulate.Noise;
import io.tagwatch.uniform.UniformSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sensor to spoil and then judge: unit white noise around 50, read once a minute. */
public final class SensorFixture {
  public static final int HOUR = 60;
  public static final int DAY = 24 * HOUR;
  public static final long MINUTE = 60 * Span.SECOND;

  private static final int CONTEXT = 500;

  public final double[] noise;
  private final double[] values;
  private final byte[] status;
  private final BitSet absent = new BitSet();
  private SignalSpec spec = SignalSpec.UNLISTED;
  private HealthSettings settings = HealthSettings.defaults();
  private MethodSettings methods = MethodSettings.defaults();
  private long blockLength = 1024 * Span.DAY;

  public SensorFixture(int minutes) {
    noise = Noise.white(Noise.seeded(minutes), minutes);
    values = Arrays.stream(noise).map(value -> 50 + value).toArray();
    status = new byte[minutes];
  }

  public static Span minutes(int from, int to) {
    return new Span(from * MINUTE, to * MINUTE);
  }

  public SensorFixture reads(int from, int to, IntToDoubleFunction value) {
    IntStream.range(from, to).forEach(i -> values[i] = value.applyAsDouble(i));
    return this;
  }

  public SensorFixture reads(IntToDoubleFunction value) {
    return reads(0, values.length, value);
  }

  public SensorFixture frozen(int from, int to) {
    return reads(from, to, i -> values[from]);
  }

  public SensorFixture noisy(int from, int to) {
    return reads(from, to, i -> 50 + 10 * noise[i]);
  }

  public SensorFixture spiking(int from, int to, int every) {
    return reads(from, to, i -> values[i] + (i % every == 0 ? 20 : 0));
  }

  public SensorFixture marked(Status mark, IntPredicate where) {
    IntStream.range(0, status.length).filter(where).forEach(i -> status[i] = mark.code());
    return this;
  }

  public SensorFixture silent(IntPredicate where) {
    IntStream.range(0, status.length).filter(where).forEach(absent::set);
    return this;
  }

  public SensorFixture bounded(double hardLow, double softLow, double softHigh, double hardHigh) {
    Bounds bounds = new Bounds(hardLow, softLow, softHigh, hardHigh);
    return listed(new SignalSpec("", "", "", SignalSpec.Interpolation.AUTO, 0, bounds, 0));
  }

  public SensorFixture listed(SignalSpec listed) {
    spec = listed;
    return this;
  }

  public SensorFixture with(HealthSettings chosen) {
    settings = chosen;
    return this;
  }

  public SensorFixture with(UniformSettings estimator) {
    methods =
        new MethodSettings(
            methods.movingVariance(),
            methods.wavelet(),
            methods.hybrid(),
            methods.impulses(),
            estimator);
    return this;
  }

  public SensorFixture inBlocksOf(long length) {
    blockLength = length;
    return this;
  }

  public List<PeriodEvidence> evidence() {
    int[] kept = IntStream.range(0, values.length).filter(i -> !absent.get(i)).toArray();
    Samples all =
        new Samples(new long[kept.length], new double[kept.length], new byte[kept.length]);
    for (int k = 0; k < kept.length; k++) {
      all.times()[k] = kept[k] * MINUTE;
      all.values()[k] = values[kept[k]];
      all.status()[k] = status[kept[k]];
    }
    List<PeriodEvidence> evidence = new ArrayList<>();
    for (int from = 0; from < all.size(); ) {
      Span block = new Periods(blockLength).containing(all.times()[from]);
      int to = all.indexAt(block.end());
      Samples seen = all.slice(Math.max(0, from - CONTEXT), Math.min(all.size(), to + CONTEXT));
      evidence.addAll(
          new BlockAnalysis(new AnalysisSettings(methods, ChangeSettings.defaults(), 1, settings))
              .evidence(seen, block, spec));
      from = to;
    }
    return evidence;
  }

  public SignalRecord judged(List<PeriodEvidence> evidence) {
    Span archive = new Span(0, (values.length - 1) * MINUTE + 1);
    return PlantJudgement.health(
        evidence,
        archive,
        spec,
        new AnalysisSettings(methods, ChangeSettings.defaults(), 1, settings));
  }

  public SignalRecord judged() {
    return judged(evidence());
  }

  public List<DataFault> faults() {
    return judged().faults();
  }

  public PeriodHealth day(int day) {
    return judged().health().get(day);
  }

  /** A letter for each period: . healthy, ? unknown, s suspect, F faulty. */
  public String calendar() {
    return judged().health().stream()
        .map(
            period ->
                switch (period.state()) {
                  case HEALTHY -> ".";
                  case UNKNOWN -> "?";
                  case SUSPECT -> "s";
                  case FAULTY -> "F";
                })
        .collect(Collectors.joining());
  }
}
