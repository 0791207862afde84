package io.tagwatch.pipeline.stages;

import io.tagwatch.archive.listing.FileName;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.read.PartReader;
import io.tagwatch.archive.read.SampleSink;
import io.tagwatch.archive.time.Times;
import io.tagwatch.config.Settings;
import io.tagwatch.failure.InputException;
import io.tagwatch.output.MessageFormats;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pipeline.shuffle.JavaSerialization;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.plan.Ledger;
import io.tagwatch.plan.NewCoverage;
import io.tagwatch.plan.StrayTimes;
import io.tagwatch.results.Row;
import io.tagwatch.results.RowBatches;
import io.tagwatch.results.Table;
import io.tagwatch.series.Periods;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * The first Spark job of a run. It reads the new files once, keeps their packed samples on the
 * executors, and shuffles their coverage by signal for the {@link CoverageStage}. The driver gets
 * only an entry for each part of a file and for each signal.
 */
public final class IntakeStage {
  /** Coverage is a small share of what is read, so one task takes that of this many which read. */
  private static final int READERS_PER_TASK = 16;

  private final JavaSparkContext spark;
  private final JavaRDD<TaggedOutput> outputs;
  private final CoverageStage coverage;
  private final Set<Integer> files;
  private final NewCoverage deliveries = new NewCoverage();

  /** For the parts that have rejected rows. */
  private final HashMap<Long, Start> starts = new HashMap<>();

  private long lines;
  private long rejected;
  private long undecided;
  private long samples;

  /** Where a part starts: in which file, after how many lines. */
  private record Start(String file, long line) implements Serializable {}

  private record Starts(Map<Long, Start> byPart) implements Serializable {}

  /**
   * Reads the parts. In the rare case of {@link StrayTimes}, which only all files together show, it
   * reads them again to reject those rows.
   *
   * @param stored where the ledger is; empty for an analysis that keeps no state
   */
  public static IntakeStage read(
      JavaRDD<PartReader> parts,
      SortedMap<Integer, SourceFile> files,
      Settings settings,
      Ledger ledger,
      Optional<StoredLedger> stored,
      Consumer<String> warnings) {
    IntakeStage all = new IntakeStage(parts, files, settings, stored, Long.MAX_VALUE);
    OptionalLong horizon =
        StrayTimes.firstIn(all.deliveries, ledger, all.coverage, Times.of(Instant.now()));
    if (horizon.isEmpty()) {
      return all;
    }
    all.release();
    IntakeStage sound = new IntakeStage(parts, files, settings, stored, horizon.getAsLong());
    sound.describeStrays(sound.rejected - all.rejected).forEach(warnings);
    return sound;
  }

  private IntakeStage(
      JavaRDD<PartReader> parts,
      SortedMap<Integer, SourceFile> files,
      Settings settings,
      Optional<StoredLedger> stored,
      long horizon) {
    spark = JavaSparkContext.fromSparkContext(parts.context());
    this.files = files.keySet();
    outputs = pack(parts, files, settings, horizon).persist(StorageLevel.MEMORY_AND_DISK());
    JavaPairRDD<Long, byte[]> bySignal =
        CoverageRecord.shuffle(
            TaggedOutput.only(TaggedOutput.Kind.SUMMARY, outputs).values(),
            Math.max(spark.defaultParallelism(), parts.getNumPartitions() / READERS_PER_TASK));
    coverage = new CoverageStage(bySignal, stored);
    List<IntakeSummary.Part> summaries = new ArrayList<>();
    for (byte[] bytes : summarise(bySignal, settings.health().periods()).collect()) {
      IntakeSummary some = JavaSerialization.read(bytes, IntakeSummary.class);
      summaries.addAll(some.parts());
      deliveries.addAll(some.signals());
      if (deliveries.signals().size() > settings.input().maxSignals()) {
        throw PartPacking.tooManySignals("The input", settings.input().maxSignals());
      }
    }
    summaries.sort(Comparator.comparingLong(IntakeSummary.Part::key));
    Map<Integer, Long> linesByFile = new HashMap<>();
    for (IntakeSummary.Part part : summaries) {
      long before = linesByFile.getOrDefault(part.file(), 0L);
      add(part, new Start(shown(Objects.requireNonNull(files.get(part.file()))), before));
      linesByFile.put(part.file(), before + part.lines());
    }
    checkRejectedShare(settings.input().maxRejectedShare());
  }

  /**
   * The pages of files that an earlier run has read already. Nothing is read until they are used.
   */
  public static JavaRDD<byte[]> pagesOf(
      JavaRDD<PartReader> parts, SortedMap<Integer, SourceFile> files, Settings settings) {
    return TaggedOutput.only(TaggedOutput.Kind.PAGE, pack(parts, files, settings, Long.MAX_VALUE))
        .values();
  }

  /** A file's name in {@code rejected_rows}. */
  public static String shown(SourceFile file) {
    return new FileName(file.path()).shown();
  }

  public JavaRDD<byte[]> pages() {
    return TaggedOutput.only(TaggedOutput.Kind.PAGE, outputs).values();
  }

  /** The numbers of the files that it has read. */
  public Set<Integer> files() {
    return files;
  }

  public NewCoverage deliveries() {
    return deliveries;
  }

  /** The coverage of these files and of the ledger's. */
  public CoverageStage coverage() {
    return coverage;
  }

  long samples() {
    return samples;
  }

  public long rejected() {
    return rejected;
  }

  public JavaPairRDD<String, byte[]> rejectedRows() {
    if (rejected == 0) {
      return JavaPairRDD.fromJavaRDD(spark.emptyRDD());
    }
    SerializedBroadcast<Starts> shared =
        new SerializedBroadcast<>(spark, new Starts(starts), Starts.class);
    return TaggedOutput.only(TaggedOutput.Kind.REJECTS, outputs)
        .flatMapToPair(part -> RowBatches.of(rows(part, shared.get().byPart())).iterator());
  }

  public void release() {
    outputs.unpersist(false);
  }

  private List<String> describeStrays(long count) {
    Starts known = new Starts(starts);
    return TaggedOutput.only(TaggedOutput.Kind.REJECTS, outputs)
        .flatMap(part -> rows(part, known.byPart()).iterator())
        .filter(row -> row.cell("reason", String.class).endsWith(SampleSink.IN_FUTURE))
        .map(
            row ->
                "%s rejected for lying in the future, the first at %s line %d: %s"
                    .formatted(
                        MessageFormats.count(count, "row"),
                        row.subject(),
                        row.order(),
                        row.cell("text", String.class)))
        .take(1);
  }

  private static JavaRDD<TaggedOutput> pack(
      JavaRDD<PartReader> parts,
      SortedMap<Integer, SourceFile> files,
      Settings settings,
      long horizon) {
    Map<String, Integer> numbers = new HashMap<>();
    files.forEach((number, file) -> numbers.put(file.path(), number));
    SerializedBroadcast<PartPacking.Parameters> parameters =
        new SerializedBroadcast<>(
            JavaSparkContext.fromSparkContext(parts.context()),
            new PartPacking.Parameters(
                numbers, settings.health().periods(), settings.input().maxSignals(), horizon),
            PartPacking.Parameters.class);
    return parts.mapPartitions(
        some -> StepIterator.closing(new PartPacking(some, parameters.get())));
  }

  private static JavaRDD<byte[]> summarise(JavaPairRDD<Long, byte[]> bySignal, Periods periods) {
    return bySignal.mapPartitions(
        sorted -> List.of(JavaSerialization.write(IntakeSummary.of(sorted, periods))).iterator());
  }

  private void add(IntakeSummary.Part part, Start start) {
    lines += part.lines();
    rejected += part.rejected();
    undecided += part.undecided();
    samples += part.samples();
    if (part.rejected() > 0) {
      starts.put(part.key(), start);
    }
    if (part.signals() > 0) {
      deliveries.addFile(part.file(), part.extent());
    }
  }

  private void checkRejectedShare(double most) {
    double share = Math.min(1, rejected / (double) Math.max(1, lines));
    // A repeated hour is a twelfth of its day's rows, and must not fail a night each autumn.
    if (Math.min(1, (rejected - undecided) / (double) Math.max(1, lines)) > most) {
      Row first =
          rows(TaggedOutput.only(TaggedOutput.Kind.REJECTS, outputs).first(), starts).get(0);
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d of %,d rows (%.1f%%) could not be read, so nothing was written. The first is %s"
                  + " line %d: %s. Mend the input, or raise input.max-rejected-share (now %s).",
              rejected,
              lines,
              100 * share,
              first.subject(),
              first.order(),
              first.cell("reason", String.class),
              most));
    }
  }

  private static List<Row> rows(Tuple2<Long, byte[]> rejects, Map<Long, Start> starts) {
    Start start = Objects.requireNonNull(starts.get(rejects._1()));
    List<Row> rows = new ArrayList<>();
    for (ByteReader in = new ByteReader(rejects._2()); in.hasMore(); ) {
      long line = start.line() + in.count();
      rows.add(Row.of(Table.REJECTED_ROWS, start.file(), line, in.text(), in.text()));
    }
    return rows;
  }
}
