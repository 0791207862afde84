package io.tagwatch.pipeline.run;

import io.tagwatch.archive.Archive;
import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.Uploads;
import io.tagwatch.config.Configuration;
import io.tagwatch.failure.Diagnosis;
import io.tagwatch.failure.InputException;
import io.tagwatch.pipeline.stages.BlockAnalyzer;
import io.tagwatch.results.Row;
import io.tagwatch.results.TableFile;
import io.tagwatch.series.Span;
import io.tagwatch.store.Folder;
import io.tagwatch.store.Manifest;
import io.tagwatch.store.StagedTable;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code analyze}, the first or any later. It locks the results, and commits each slice
 * of a {@link StagedUpdate} together with its row in {@code runs}. Until then a slice changes
 * nothing that a reader or the next run can see. A run that fails commits nothing more but its row.
 */
public final class IncrementalRun {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final JavaSparkContext spark;
  private final Configuration configuration;
  private final Consumer<String> progress;
  private final BlockAnalyzer.Factory analyzers;

  /**
   * What the user asks for.
   *
   * @param window the span to analyse, changed or not; {@link Span#ALL} for whatever changed
   * @param full whether to take every file as changed
   */
  public record Request(List<String> inputs, String output, Span window, boolean full) {}

  /** A run's record, the results as it left them, and how many of their files it changed. */
  public record Outcome(RunRecord run, Folder results, Manifest manifest, int changedFiles) {}

  /** Takes where to tell the user how it goes. */
  public IncrementalRun(
      JavaSparkContext spark, Configuration configuration, Consumer<String> progress) {
    this(spark, configuration, progress, BlockAnalyzer.STANDARD);
  }

  IncrementalRun(
      JavaSparkContext spark,
      Configuration configuration,
      Consumer<String> progress,
      BlockAnalyzer.Factory analyzers) {
    this.spark = spark;
    this.configuration = configuration;
    this.progress = progress;
    this.analyzers = analyzers;
  }

  public Outcome run(Request request) throws IOException {
    Instant started = Instant.now();
    String runId = STAMP.format(started) + "-" + UUID.randomUUID().toString().substring(0, 8);
    Folder results = Folder.at(request.output(), spark.hadoopConfiguration());
    try {
      return update(request, results, runId, started);
    } catch (Exception | OutOfMemoryError failure) { // Scala does not declare SparkException
      try {
        String error = Diagnosis.of(failure).message();
        RunsTable.recordFailure(row(RunRecord.failed(), runId, started, error), results);
      } catch (IOException | RuntimeException e) {
        failure.addSuppressed(e);
        progress.accept("Note: this run failed, and could not add its row to the table runs.");
      }
      throw failure;
    }
  }

  private Row row(RunRecord run, String runId, Instant started, @Nullable String error) {
    return run.toRow(runId, started, configuration.json(), spark.sc().applicationId(), error);
  }

  private Outcome update(Request request, Folder results, String runId, Instant started)
      throws IOException {
    Listing listing = OutputCheck.withoutResults(Archive.list(spark, request.inputs()), results);
    if (listing.files().isEmpty() && listing.databases().isEmpty()) {
      throw new InputException(
          "There are no files in %s. Check the path, and that its share is mounted."
              .formatted(String.join(", ", request.inputs())));
    }
    try (Store store = Store.open(results, runId)) {
      if (store.recovered()) {
        progress.accept("Finished the commit of a run that was cut short.");
      }
      StagedUpdate update = new StagedUpdate(spark, configuration, progress, store);
      Listing finished =
          Uploads.without(
              listing, spark.hadoopConfiguration(), note -> progress.accept("Note: " + note));
      Deque<Outcome> slices = new ArrayDeque<>();
      update.stage(
          finished,
          request,
          analyzers,
          slice -> {
            int changed = commit(slice, row(slice.run(), runId, started, null), store);
            int before = slices.isEmpty() ? 0 : slices.pop().changedFiles();
            slices.push(new Outcome(slice.run(), results, store.manifest(), before + changed));
          });
      return slices.pop();
    }
  }

  /** Gives the number of table files that changed, besides that of the table of runs. */
  private int commit(Staged slice, Row run, Store store) throws IOException {
    Set<String> stored = OutputCheck.storedFiles(store);
    Map<String, StagedTable> staged = new HashMap<>(slice.tables());
    List<String> emptied = emptied(staged, store.manifest(), stored);
    staged.putAll(RunsTable.stage(run, store, stored));
    return store.commit(staged, emptied, slice.state(), new SparkReceiptCheck(spark)) - 1;
  }

  /** Takes the files that have no rows out of {@code staged}, and lists those that are to go. */
  private static List<String> emptied(
      Map<String, StagedTable> staged, Manifest manifest, Set<String> stored) {
    Set<String> visited = Set.copyOf(staged.keySet());
    staged
        .entrySet()
        .removeIf(
            file ->
                file.getValue().entry().rows() == 0
                    && !TableFile.named(file.getKey()).isSchemaOnly());
    return manifest.tableFiles().keySet().stream()
        .filter(name -> visited.contains(name) || !stored.contains(name))
        .filter(name -> !staged.containsKey(name))
        .toList();
  }
}
