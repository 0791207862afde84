package io.tagwatch.pipeline.stages;

import io.tagwatch.failure.UsageException;
import io.tagwatch.pipeline.shuffle.JavaSerialization;
import io.tagwatch.pipeline.shuffle.KeyPartitioner;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.results.Rewrite;
import io.tagwatch.results.Row;
import io.tagwatch.results.RowBatches;
import io.tagwatch.results.Table;
import io.tagwatch.results.TableFile;
import io.tagwatch.results.TableReader;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.store.Folder;
import io.tagwatch.store.StagedTable;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Shuffles rows by table file, and stages the next version of each file that the run touches.
 *
 * @param stored the table files that are there
 * @param rereadFiles the input files whose stored rejected rows are replaced
 */
public record WriteStage(
    SerializedBroadcast<JobContext> job,
    String results,
    String staging,
    Set<String> stored,
    Set<String> rereadFiles)
    implements Serializable {

  public static Map<String, StagedTable> run(
      JavaPairRDD<String, byte[]> batches,
      SerializedBroadcast<JobContext> job,
      Store store,
      Set<String> stored,
      Set<String> rereadFiles)
      throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(batches.context());
    WriteStage staging =
        new WriteStage(
            job, store.results().location(), store.staging().location(), stored, rereadFiles);
    int partitions = Math.max(spark.defaultParallelism(), job.get().signalPartitions());
    Map<String, StagedTable> staged = new HashMap<>();
    batches
        .union(spark.parallelizePairs(staging.visits(store), 1))
        .repartitionAndSortWithinPartitions(
            new KeyPartitioner(partitions, key -> RowBatches.fileName((String) key).hashCode()))
        .mapPartitions(staging::write)
        .collect()
        .forEach(
            file -> staged.put(file._1(), JavaSerialization.read(file._2(), StagedTable.class)));
    if (!staged.isEmpty() && store.staging().names().isEmpty()) {
      throw new UsageException(
          "The executors' files did not arrive in %s. Give an --output that all machines share."
              .formatted(store.results()));
    }
    return staged;
  }

  /** The files to stage even if no new row goes to them. */
  private List<Tuple2<String, byte[]>> visits(Store store) {
    RunPlan plan = job.get().plan();
    Spans replaced = Spans.union(plan.signals().stream().map(signal -> signal.replaced()).toList());
    boolean reborn = plan.signals().stream().anyMatch(SignalPlan::reborn);
    List<Tuple2<String, byte[]>> visits = new ArrayList<>();
    for (Table table : Table.values()) {
      if (!stored.contains(TableFile.schemaOf(table).name())) {
        visits.add(RowBatches.visit(TableFile.schemaOf(table)));
      }
    }
    for (String name : stored) {
      TableFile file = TableFile.named(name);
      boolean touched =
          switch (file.table().upkeep()) {
            case BY_BLOCK -> replaced.overlaps(file.span());
            case BY_HISTORY ->
                (reborn && file.table() == Table.HEALTH_OPINIONS ? plan.window() : judged())
                    .overlaps(file.span());
            case BY_END -> file.span().end() > judged().start();
            case BY_FILE, WHOLE -> true;
            case APPEND -> false;
          };
      // A migration gives every file the new columns. The driver writes those of runs.
      if ((touched && !file.isSchemaOnly()) || (store.isOutdated() && file.table() != Table.RUNS)) {
        visits.add(RowBatches.visit(file));
      }
    }
    return visits;
  }

  private Iterator<Tuple2<String, byte[]>> write(Iterator<Tuple2<String, byte[]>> sorted)
      throws IOException {
    List<Tuple2<String, byte[]>> written = new ArrayList<>();
    Tuple2<String, byte[]> batch = sorted.hasNext() ? sorted.next() : null;
    while (batch != null) {
      String name = RowBatches.fileName(batch._1());
      TableFile file = TableFile.named(name);
      try (Rewrite rewrite = rewrite(file)) {
        while (batch != null && RowBatches.fileName(batch._1()).equals(name)) {
          for (Row row : RowBatches.rows(file.table(), batch._2())) {
            rewrite.add(row);
          }
          batch = sorted.hasNext() ? sorted.next() : null;
        }
        written.add(new Tuple2<>(name, JavaSerialization.write(rewrite.finish())));
      }
    }
    return written.iterator();
  }

  private Rewrite rewrite(TableFile file) throws IOException {
    boolean allReplaced =
        file.table().upkeep() == Table.Upkeep.BY_HISTORY
            && judged().intersect(file.span()).equals(file.span());
    TableReader old =
        stored.contains(file.name()) && !allReplaced
            ? new TableReader(Folder.at(results, job.get().hadoop().value()), file)
            : null;
    return new Rewrite(Folder.at(staging, job.get().hadoop().value()), file, old, this::isReplaced);
  }

  private boolean isReplaced(Row row) {
    RunPlan plan = job.get().plan();
    return switch (row.table().upkeep()) {
      case BY_BLOCK -> {
        int index = plan.indexOf(row.subject());
        yield index >= 0 && plan.signals().get(index).replaced().contains(row.order());
      }
      case BY_HISTORY, BY_END ->
          plan.window().contains(row.order())
              && (row.reach() >= job.get().horizon().start() || isOfRebornSignal(row));
      case BY_FILE -> rereadFiles.contains(row.subject());
      case WHOLE -> true;
      case APPEND -> false;
    };
  }

  /** The time whose rows the run judges anew and may write. */
  private Span judged() {
    return job.get()
        .plan()
        .window()
        .intersect(new Span(job.get().horizon().start(), Span.ALL.end()));
  }

  private boolean isOfRebornSignal(Row row) {
    int index = row.table() == Table.HEALTH_OPINIONS ? job.get().plan().indexOf(row.subject()) : -1;
    return index >= 0
        && job.get().signal(index).reborn()
        && row.cell("node_type", String.class).equals("signal");
  }
}
