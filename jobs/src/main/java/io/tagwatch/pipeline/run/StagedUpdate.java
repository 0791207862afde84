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
import io.tagwatch.pipeline.stages.BlockAnalyzer;
import io.tagwatch.pipeline.stages.CoverageStage;
import io.tagwatch.pipeline.stages.IntakeStage;
import io.tagwatch.pipeline.stages.StoredLedger;
import io.tagwatch.pipeline.stages.StoredState;
import io.tagwatch.plan.FileChanges;
import io.tagwatch.plan.FolderRenames;
import io.tagwatch.plan.Ledger;
import io.tagwatch.plan.NewCoverage;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.RunPlanner;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.store.NextState;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;

/** Decides what a run reads, and has the results brought up to date with it a slice at a time. */
final class StagedUpdate {
  private final JavaSparkContext spark;
  private final Configuration configuration;
  private final Settings settings;
  private final ProgressReporter reporter;
  private final Store store;
  private final StoredState state;
  private final StoredLedger storedLedger;
  private Ledger ledger;

  /** Takes the locked results. */
  StagedUpdate(
      JavaSparkContext spark, Configuration configuration, Consumer<String> progress, Store store)
      throws IOException {
    this.spark = spark;
    this.configuration = configuration;
    this.store = store;
    settings = configuration.settings();
    reporter = new ProgressReporter(progress);
    state = new StoredState(store);
    storedLedger = new StoredLedger(store, state);
    ledger = storedLedger.read();
  }

  void stage(
      Listing listed,
      IncrementalRun.Request request,
      BlockAnalyzer.Factory analyzers,
      Staged.Committer committer)
      throws IOException {
    Set<String> stored = OutputCheck.storedFiles(store);
    if (store.isOutdated()) {
      ledger = FolderRenames.migrate(ledger, listed, settings.input(), reporter::warn);
    }
    Periods periods = settings.health().periods();
    Span window = periods.covering(request.window()).intersect(Span.ALL);
    boolean everything = startsOver(request, stored);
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
      committer.commit(
          new Staged(RunRecord.unchanged(ledger.signals().size()), Map.of(), NextState.UNCHANGED));
      return;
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
        IntakeStage.read(
            reading.parts(),
            files.fresh(),
            settings,
            ledger,
            Optional.of(storedLedger),
            reporter::warn);
    try {
      RunPlanner.Outcome planned =
          new RunPlanner(configuration, ledger, files, intake.deliveries(), intake.coverage())
              .plan(window, true, reading.remembered(), spark.defaultParallelism());
      checkPeriod(planned.shortened(), window);
      checkNotEmpty(planned.plan(), listing);
      reporter.warn(
          "the files give signals several units, which are not converted",
          intake.deliveries().withSeveralUnits(ledger));
      reporter.planned(planned, configuration);
      Set<String> skipped = Set.copyOf(reading.skipped());
      List<SourceFile> read =
          files.fresh().values().stream().filter(file -> !skipped.contains(file.path())).toList();
      SliceUpdate slices =
          new SliceUpdate(spark, settings, reporter, store, analyzers, listing, intake, read);
      committer.commit(
          slices.stageFirst(
              planned, ledger, state, storedLedger.write(planned, intake.coverage())));
      while (planned.plan().stale().end() < Span.ALL.end()) {
        ledger = planned.ledger();
        StoredState committed = new StoredState(store);
        StoredLedger next = new StoredLedger(store, committed);
        CoverageStage coverage = intake.coverage().next(next);
        FileChanges none = FileChanges.since(ledger, listing);
        planned =
            new RunPlanner(configuration, ledger, none, new NewCoverage(), coverage)
                .plan(Span.ALL, true, ledger.conventions(), spark.defaultParallelism());
        committer.commit(slices.stageNext(planned, committed, next.write(planned, coverage)));
      }
    } finally {
      intake.release();
    }
  }

  private ReadPlan open(Listing listing, Collection<SourceFile> files, String conventions) {
    return Archive.open(spark, listing, List.copyOf(files), settings.input(), conventions);
  }

  private boolean startsOver(IncrementalRun.Request request, Set<String> stored) {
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
