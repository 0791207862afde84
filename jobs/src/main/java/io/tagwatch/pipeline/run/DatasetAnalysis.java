package io.tagwatch.pipeline.run;

import io.tagwatch.archive.Archive;
import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.read.ReadPlan;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.Settings;
import io.tagwatch.failure.InputException;
import io.tagwatch.pipeline.history.Horizon;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.stages.BlockAnalyzer;
import io.tagwatch.pipeline.stages.ConflictGuard;
import io.tagwatch.pipeline.stages.IntakeStage;
import io.tagwatch.pipeline.stages.JobContext;
import io.tagwatch.pipeline.stages.StageGraph;
import io.tagwatch.pipeline.stages.StoredPages;
import io.tagwatch.plan.FileChanges;
import io.tagwatch.plan.Ledger;
import io.tagwatch.plan.RunPlanner;
import io.tagwatch.results.Row;
import io.tagwatch.results.RowBatches;
import io.tagwatch.results.Table;
import io.tagwatch.results.TableFile;
import io.tagwatch.series.Span;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stages of a first run over a Dataset, with the rows kept in Spark and nothing stored. */
public final class DatasetAnalysis implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DatasetAnalysis.class);

  private final IntakeStage intake;
  private final StageGraph analysis;
  private final JavaPairRDD<String, byte[]> batches;

  /** Reads and analyses the samples now. */
  public DatasetAnalysis(Dataset<org.apache.spark.sql.Row> samples, Configuration configuration) {
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(samples.sparkSession().sparkContext());
    Settings settings = configuration.settings();
    ReadPlan reading = Archive.open(samples, settings.input());
    List<SourceFile> source = List.of(new SourceFile(Archive.DATASET, 0, 0));
    FileChanges files = FileChanges.all(Ledger.empty(), new Listing(List.of(), source, Set.of()));
    intake =
        IntakeStage.read(
            reading.parts(), files.fresh(), settings, Ledger.empty(), Optional.empty(), LOG::warn);
    RunPlanner.Outcome planned =
        new RunPlanner(configuration, Ledger.empty(), files, intake.deliveries(), intake.coverage())
            .plan(Span.ALL, false, reading.remembered(), spark.defaultParallelism());
    SerializedBroadcast<JobContext> job =
        JobContext.share(
            spark,
            settings,
            planned.plan(),
            Horizon.of(planned.plan(), settings.health().terms(), List.of()),
            BlockAnalyzer.STANDARD,
            "");
    analysis =
        new StageGraph(
            job,
            intake.pages(),
            spark.emptyRDD(),
            new StoredPages(spark.emptyRDD(), spark.emptyRDD()));
    try {
      new ConflictGuard(planned.ledger(), settings.input().maxConflictShare(), Span.ALL.end())
          .check(analysis.run().conflicts())
          .ifPresent(LOG::warn);
    } catch (InputException e) {
      close();
      throw e;
    }
    batches = analysis.batches().union(intake.rejectedRows());
  }

  public JavaRDD<Row> rows(Table table) {
    return batches
        .filter(batch -> TableFile.named(RowBatches.fileName(batch._1())).table() == table)
        .flatMap(batch -> RowBatches.rows(table, batch._2()).iterator());
  }

  @Override
  public void close() {
    analysis.release();
    intake.release();
  }
}
