package io.tagwatch.pipeline.run;

import io.tagwatch.archive.Archive;
import io.tagwatch.archive.jdbc.DatabaseListing;
import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.read.ReadPlan;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.Settings;
import io.tagwatch.failure.InputException;
import io.tagwatch.failure.UsageException;
import io.tagwatch.output.MessageFormats;
import io.tagwatch.pipeline.history.FormatOneEvents;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.stages.BlockAnalyzer;
import io.tagwatch.pipeline.stages.ConflictGuard;
import io.tagwatch.pipeline.stages.IntakeStage;
import io.tagwatch.pipeline.stages.JobContext;
import io.tagwatch.pipeline.stages.SampleCounts;
import io.tagwatch.pipeline.stages.StageGraph;
import io.tagwatch.pipeline.stages.StoredState;
import io.tagwatch.pipeline.stages.WriteStage;
import io.tagwatch.plan.FileChanges;
import io.tagwatch.plan.FolderRenames;
import io.tagwatch.plan.Ledger;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.RunPlanner;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.store.Receipt;
import io.tagwatch.store.StagedTable;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Stages what brings stored results up to date with the archive, in four Spark jobs. */
final class StagedUpdate {
  private final JavaSparkContext spark;
  private final Configuration configuration;
  private final Settings settings;
  private final ProgressReporter reporter;
  private final Store store;
  private final Set<String> stored;
  private final StoredState state;
  private Ledger ledger;
  private Map<String, StagedTable> staged = Map.of();
  private final List<Receipt> stateFiles = new ArrayList<>();

  /** Takes the locked results, and the names of the table files in them. */
  StagedUpdate(
      JavaSparkContext spark,
      Configuration configuration,
      Consumer<String> progress,
      Store store,
      Set<String> stored)
      throws IOException {
    this.spark = spark;
    this.configuration = configuration;
    this.store = store;
    this.stored = stored;
    settings = configuration.settings();
    reporter = new ProgressReporter(progress);
    state = new StoredState(store);
    ledger = state.ledger();
  }

  /** The table files that {@link #stage} wrote. */
  Map<String, StagedTable> staged() {
    return staged;
  }

  /** The files of the new state that it wrote. */
  List<Receipt> stateFiles() {
    return stateFiles;
  }

  RunRecord stage(Listing listed, IncrementalRun.Request request, BlockAnalyzer.Factory analyzers)
      throws IOException {
    if (store.isOutdated()) {
      ledger = FolderRenames.migrate(ledger, listed, settings.input(), reporter::warn);
    }
    Periods periods = settings.health().periods();
    Span window = periods.covering(request.window()).intersect(Span.ALL);
    boolean everything = startsOver(request);
    Span recheck = everything ? Span.ALL : window.equals(Span.ALL) ? new Span(0, 0) : window;
    Listing listing =
        new DatabaseListing(listed, settings.input(), spark.hadoopConfiguration())
            .since(ledger.files().values(), recheck);
    FileChanges files =
        everything ? FileChanges.all(ledger, listing) : FileChanges.since(ledger, listing);
    if (!everything
        && files.isEmpty()
        && ledger.isSettledWith(configuration)
        && window.equals(Span.ALL)) {
      return RunRecord.unchanged(ledger.signals().size());
    }
    // What purged files settled cannot be found out again.
    String conventions = everything && files.purged().isEmpty() ? "" : ledger.conventions();
    ReadPlan reading = open(listing, files.fresh().values(), conventions);
    if (reading.rereadAll() && files.fresh().size() < listing.files().size()) {
      reporter.startingOver("The new files change how the earlier ones read");
      files = FileChanges.all(ledger, listing);
      reading = open(listing, files.fresh().values(), reading.remembered());
    }
    checkPeriod(files.purged(), window);
    reporter.reading(files.fresh().values(), reading);

    IntakeStage intake =
        IntakeStage.read(reading.parts(), files.fresh(), settings, ledger, reporter::warn);
    try {
      RunPlanner.Outcome planned =
          new RunPlanner(configuration, ledger, files, intake.deliveries())
              .plan(window, reading.remembered(), spark.defaultParallelism());
      checkPeriod(planned.shortened(), window);
      checkNotEmpty(planned.plan(), listing);
      reporter.warn(
          "the files give signals several units, which are not converted",
          intake.deliveries().withSeveralUnits(ledger));
      reporter.planned(planned, configuration);
      SampleCounts counts = analyse(intake, planned, listing, analyzers);
      stateFiles.add(StoredState.write(planned.ledger(), store.newData()));
      List<SourceFile> read = new ArrayList<>(files.fresh().values());
      Set<String> skipped = Set.copyOf(reading.skipped());
      read.removeIf(file -> skipped.contains(file.path()));
      read.addAll(planned.reread().values());
      return new RunRecord(
          counts.failures() == 0 ? "succeeded" : "partial",
          counts,
          intake.rejected(),
          read.size(),
          planned.ledger().signals().size(),
          planned.plan().blocks(),
          state.bytes() + read.stream().mapToLong(SourceFile::size).sum());
    } finally {
      intake.release();
    }
  }

  private SampleCounts analyse(
      IntakeStage intake,
      RunPlanner.Outcome planned,
      Listing listing,
      BlockAnalyzer.Factory analyzers)
      throws IOException {
    SerializedBroadcast<JobContext> job =
        JobContext.share(spark, settings, planned.plan(), analyzers, store.newData().location());
    JavaRDD<byte[]> reread =
        planned.reread().isEmpty()
            ? spark.emptyRDD()
            : IntakeStage.pagesOf(
                open(listing, planned.reread().values(), planned.ledger().conventions()).parts(),
                planned.reread(),
                settings);
    StageGraph analysis =
        new StageGraph(
            job, intake.pages().union(state.pages(spark, StoredState.TAIL)), reread, histories());
    try {
      SampleCounts counts = analysis.run();
      new ConflictGuard(planned.ledger(), settings.input().maxConflictShare())
          .check(counts.conflicts())
          .ifPresent(reporter::warn);
      stateFiles.addAll(analysis.stateFiles());
      reporter.writing();
      Set<String> outdated =
          planned.plan().droppedFiles().stream()
              .map(number -> IntakeStage.shown(Objects.requireNonNull(ledger.files().get(number))))
              .collect(Collectors.toSet());
      staged =
          WriteStage.run(
              analysis.batches().union(intake.rejectedRows()), job, store, stored, outdated);
      return counts;
    } finally {
      analysis.release();
    }
  }

  private JavaRDD<byte[]> histories() {
    JavaRDD<byte[]> pages = state.pages(spark, StoredState.HISTORY);
    return store.isOutdated()
        ? pages.union(FormatOneEvents.pages(spark, store.results(), stored))
        : pages;
  }

  private ReadPlan open(Listing listing, Collection<SourceFile> files, String conventions) {
    return Archive.open(spark, listing, List.copyOf(files), settings.input(), conventions);
  }

  private boolean startsOver(IncrementalRun.Request request) {
    if (ledger.files().isEmpty()) {
      return true;
    } else if (request.full()) {
      reporter.startingOver("--full is given");
    } else if (store.isOutdated()) {
      reporter.startingOver("The results are of an earlier format");
    } else if (!ledger.wasAnalysedWith(configuration)) {
      reporter.startingOver("The configuration has changed");
    } else if (stored.size() < store.manifest().tableFiles().size()) {
      reporter.startingOver("Some files of the tables are missing");
    } else {
      return false;
    }
    return true;
  }

  /** Stored evidence cannot be cut into other periods, so all of it must be made anew. */
  private void checkPeriod(Collection<?> purged, Span window) {
    boolean changed =
        ledger.period() != 0 && ledger.period() != Ledger.keyOf(settings.health().periods());
    if (changed && !(purged.isEmpty() && window.equals(Span.ALL))) {
      throw new UsageException(
          "health.period can change only in a run over all the files that the results were made"
              + " from, with no --from or --to. The same goes for health.time-zone and"
              + " health.start. Set them back, or use another --output.");
    }
  }

  private static void checkNotEmpty(RunPlan plan, Listing listing) {
    if (plan.archive().length() == 0) {
      throw new InputException(
          "There are no samples in %s. See how it is read with 'tagwatch inspect'."
              .formatted(String.join(", ", listing.paths())));
    } else if (!plan.archive().overlaps(plan.window())) {
      throw new UsageException(
          "The archive has no samples between --from and --to: it runs from %s to %s."
              .formatted(
                  MessageFormats.time(plan.archive().start()),
                  MessageFormats.time(plan.archive().end() - 1)));
    }
  }
}
