package io.tagwatch.pipeline.run;

import io.tagwatch.archive.Archive;
import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.read.ReadPlan;
import io.tagwatch.config.Settings;
import io.tagwatch.pipeline.history.FormatOneEvents;
import io.tagwatch.pipeline.history.Horizon;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.stages.BlockAnalyzer;
import io.tagwatch.pipeline.stages.ConflictGuard;
import io.tagwatch.pipeline.stages.IntakeStage;
import io.tagwatch.pipeline.stages.JobContext;
import io.tagwatch.pipeline.stages.SampleCounts;
import io.tagwatch.pipeline.stages.StageGraph;
import io.tagwatch.pipeline.stages.StoredPages;
import io.tagwatch.pipeline.stages.StoredState;
import io.tagwatch.pipeline.stages.WriteStage;
import io.tagwatch.plan.Ledger;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.RunPlanner;
import io.tagwatch.series.Span;
import io.tagwatch.store.NextState;
import io.tagwatch.store.Receipt;
import io.tagwatch.store.StagedTable;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Carries out the plan of one slice of a run after another, and keeps the run's counts. */
final class SliceUpdate {
  private final JavaSparkContext spark;
  private final Settings settings;
  private final ProgressReporter reporter;
  private final Store store;
  private final BlockAnalyzer.Factory analyzers;
  private final Listing listing;
  private final IntakeStage intake;
  private final Set<SourceFile> read;
  private SampleCounts counts = SampleCounts.NONE;
  private int firstCountedFile;
  private long blocks;
  private long stateBytes;

  /** Takes the run's intake, and the files that it has read. */
  SliceUpdate(
      JavaSparkContext spark,
      Settings settings,
      ProgressReporter reporter,
      Store store,
      BlockAnalyzer.Factory analyzers,
      Listing listing,
      IntakeStage intake,
      List<SourceFile> read) {
    this.spark = spark;
    this.settings = settings;
    this.reporter = reporter;
    this.store = store;
    this.analyzers = analyzers;
    this.listing = listing;
    this.intake = intake;
    this.read = new HashSet<>(read);
  }

  /** The first slice also stores the new files' tails and rejected rows. */
  Staged stageFirst(RunPlanner.Outcome planned, Ledger before, StoredState state, NextState ledger)
      throws IOException {
    firstCountedFile = planned.plan().firstCountedFile();
    Set<String> outdated =
        planned.plan().droppedFiles().stream()
            .map(number -> IntakeStage.shown(Objects.requireNonNull(before.files().get(number))))
            .collect(Collectors.toSet());
    return stage(
        planned,
        state,
        ledger,
        intake.pages(),
        readAgain(planned.reread(), planned),
        intake.rejectedRows(),
        outdated);
  }

  /** A later one takes the samples of the new files from the intake, which still has them. */
  Staged stageNext(RunPlanner.Outcome planned, StoredState state, NextState ledger)
      throws IOException {
    SortedMap<Integer, SourceFile> earlier = new TreeMap<>(planned.reread());
    earlier.keySet().removeAll(intake.files());
    return stage(
        planned,
        state,
        ledger,
        spark.emptyRDD(),
        intake.pages().union(readAgain(earlier, planned)),
        JavaPairRDD.fromJavaRDD(spark.emptyRDD()),
        Set.of());
  }

  private Staged stage(
      RunPlanner.Outcome planned,
      StoredState state,
      NextState ledger,
      JavaRDD<byte[]> fresh,
      JavaRDD<byte[]> reread,
      JavaPairRDD<String, byte[]> rejectedRows,
      Set<String> outdatedFiles)
      throws IOException {
    reporter.analysing(planned);
    RunPlan plan = planned.plan().countingFrom(firstCountedFile);
    Set<String> stored = OutputCheck.storedFiles(store);
    Horizon horizon = Horizon.of(plan, settings.health().terms(), state.names());
    SerializedBroadcast<JobContext> job =
        JobContext.share(spark, settings, plan, horizon, analyzers, store.newData().location());
    JavaRDD<byte[]> histories = state.pages(spark, horizon::readsHistory);
    StageGraph analysis =
        new StageGraph(
            job,
            fresh.union(state.pages(spark, name -> name.startsWith(StoredState.TAIL))),
            reread,
            new StoredPages(
                store.isOutdated()
                    ? histories.union(FormatOneEvents.pages(spark, store.results(), stored))
                    : histories,
                state.pages(spark, horizon::takesUp)));
    try {
      counts = counts.plus(analysis.run());
      boolean last = plan.stale().end() == Span.ALL.end();
      new ConflictGuard(planned.ledger(), settings.input().maxConflictShare(), plan.stale().end())
          .check(counts.conflicts())
          .filter(warning -> last)
          .ifPresent(reporter::warn);
      reporter.writing();
      Map<String, StagedTable> tables =
          WriteStage.run(analysis.batches().union(rejectedRows), job, store, stored, outdatedFiles);
      List<Receipt> written = new ArrayList<>(analysis.stateFiles());
      written.addAll(ledger.written());
      List<String> kept = new ArrayList<>(ledger.kept());
      kept.addAll(state.files(horizon::keeps));
      blocks += plan.blocks();
      stateBytes += state.bytesRead();
      return new Staged(record(last, planned.ledger()), tables, new NextState(written, kept));
    } finally {
      analysis.release();
    }
  }

  private JavaRDD<byte[]> readAgain(
      SortedMap<Integer, SourceFile> files, RunPlanner.Outcome planned) {
    if (files.isEmpty()) {
      return spark.emptyRDD();
    }
    read.addAll(files.values());
    ReadPlan reading =
        Archive.open(
            spark,
            listing,
            List.copyOf(files.values()),
            settings.input(),
            planned.ledger().conventions());
    return IntakeStage.pagesOf(reading.parts(), files, settings);
  }

  private RunRecord record(boolean last, Ledger ledger) {
    String ended = counts.failures() == 0 ? "succeeded" : "partial";
    return new RunRecord(
        last ? ended : "unfinished",
        counts,
        intake.rejected(),
        read.size(),
        ledger.signals().size(),
        blocks,
        stateBytes + read.stream().mapToLong(SourceFile::size).sum());
  }
}
