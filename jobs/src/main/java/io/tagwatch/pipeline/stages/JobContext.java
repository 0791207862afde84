package io.tagwatch.pipeline.stages;

import io.tagwatch.config.Settings;
import io.tagwatch.pipeline.history.Horizon;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.results.Row;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import io.tagwatch.store.Folder;
import io.tagwatch.store.NewFile;
import io.tagwatch.store.PageFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * What every task after the first job is told.
 *
 * @param newData the folder for the new state; empty for an analysis that keeps none
 * @param signalPartitions of the shuffle by signal
 */
public record JobContext(
    Settings settings,
    RunPlan plan,
    Horizon horizon,
    BlockAnalyzer.Factory analyzers,
    SerializableConfiguration hadoop,
    String newData,
    int signalPartitions)
    implements Serializable {

  /** Signals that one task of the shuffle by signal takes at most. */
  private static final int SIGNALS_PER_TASK = 5_000;

  /**
   * Likewise in days of signals that are judged. With what they look back on, their bins then take
   * up to 60 MB, and their peers' a few times that.
   */
  private static final long SIGNAL_DAYS_PER_TASK = 30_000;

  public static SerializedBroadcast<JobContext> share(
      JavaSparkContext spark,
      Settings settings,
      RunPlan plan,
      Horizon horizon,
      BlockAnalyzer.Factory analyzers,
      String newData) {
    int signals = plan.signals().size();
    long days =
        horizon.terms().stream()
                .flatMap(term -> term.periods().stream())
                .mapToLong(Span::length)
                .sum()
            / Span.DAY;
    int byBins = (int) Math.min(signals, signals * days / SIGNAL_DAYS_PER_TASK);
    int wanted = Math.max(Math.max(plan.partitions() / 8, byBins), signals / SIGNALS_PER_TASK);
    int partitions = Math.min(Math.max(1, signals), Math.max(spark.defaultParallelism(), wanted));
    SerializableConfiguration hadoop = new SerializableConfiguration(spark.hadoopConfiguration());
    return new SerializedBroadcast<>(
        spark,
        new JobContext(settings, plan, horizon, analyzers, hadoop, newData, partitions),
        JobContext.class);
  }

  SignalPlan signal(int index) {
    return plan.signals().get(index);
  }

  /** Partitions hold runs of neighbouring signals. */
  int partitionOf(int index) {
    return (int) ((long) index * signalPartitions / plan.signals().size());
  }

  long signalKey(int index) {
    return SortedGroups.key(partitionOf(index), index);
  }

  /** For the shuffles by time, which have as many partitions. Takes the number of a span. */
  long timeKey(long span) {
    return SortedGroups.key(Math.floorMod(span, signalPartitions), (int) span & Integer.MAX_VALUE);
  }

  /** Samples that wait beyond the window to be analysed are not a silence of the signal. */
  List<Term> termsOf(SignalPlan signal) {
    return signal.pending().isEmpty()
        ? horizon.terms()
        : horizon.terms().stream().map(term -> term.until(plan.window().end())).toList();
  }

  /** Of rows that are judged from the whole history, those that the run may write. */
  List<Row> inWindow(List<Row> rows) {
    return rows.stream().filter(row -> plan.window().contains(row.order())).toList();
  }

  /** The first signal of a partition, or for one past the last the number of signals. */
  int firstSignalOf(int partition) {
    long signals = plan.signals().size();
    return (int) ((partition * signals + signalPartitions - 1) / signalPartitions);
  }

  /** This attempt's version of a state file, if state is kept. */
  Optional<PageFile.Writer> stateFile(String name) throws IOException {
    if (newData.isEmpty()) {
      return Optional.empty();
    }
    Folder folder = Folder.at(newData, hadoop.value());
    return Optional.of(
        StepIterator.closing(new PageFile.Writer(folder, NewFile.attemptName(name))));
  }
}
