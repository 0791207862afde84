package io.tagwatch.pipeline.stages;

import io.tagwatch.peers.drift.Attribution;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.pipeline.shuffle.JavaSerialization;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.store.Receipt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The way from pages of chunks to batches of rows. Samples are shuffled once, by unit. What follows
 * shuffles findings and bins only: by signal into its history, by epoch to find peers, by time to
 * find incidents, and by period for the assets.
 */
public final class StageGraph {
  private final SerializedBroadcast<JobContext> job;

  /** The outputs of each stage so far. */
  private final List<JavaRDD<TaggedOutput>> stages = new ArrayList<>();

  private final JavaRDD<TaggedOutput> peers;
  private final StateReports reports;

  private @Nullable JavaRDD<TaggedOutput> health;

  /**
   * Lays out the stages; nothing runs yet.
   *
   * @param atHand pages of the new files and of the stored tails
   * @param reread pages of the files read again
   */
  public StageGraph(
      SerializedBroadcast<JobContext> job,
      JavaRDD<byte[]> atHand,
      JavaRDD<byte[]> reread,
      StoredPages stored) {
    this.job = job;
    reports = new StateReports(atHand.context());
    JavaPairRDD<Long, byte[]> units =
        SortedGroups.shuffle(
            route(atHand, job, reports, ChunkRouter.Source.AT_HAND)
                .union(route(reread, job, reports, ChunkRouter.Source.REREAD)),
            job.get().plan().partitions());
    JavaRDD<TaggedOutput> byUnit =
        kept(units.mapPartitions(sorted -> new UnitStage(sorted, job.get())));

    JavaPairRDD<Long, byte[]> messages = TaggedOutput.only(TaggedOutput.Kind.TO_SIGNAL, byUnit);
    if (job.get().plan().hasPartners()) {
      messages =
          messages.union(
              PartnerJoin.replies(
                  units, TaggedOutput.only(TaggedOutput.Kind.QUESTION, byUnit), job));
    }
    JavaRDD<Tuple2<Long, byte[]>> sent =
        shuffle(messages)
            .mapPartitionsWithIndex(
                (index, sorted) -> HistoryStage.withEverySignal(index, sorted, job.get()), false);
    peers =
        amongPeers(
            kept(
                sent.zipPartitions(
                    shuffle(stored.addressed(job)),
                    (all, pages) -> new HistoryStage(all, pages, job.get()))));
  }

  private JavaRDD<TaggedOutput> amongPeers(JavaRDD<TaggedOutput> histories) {
    SerializedBroadcast<JobContext> shared = job;
    JavaRDD<TaggedOutput> search =
        kept(
            shuffle(TaggedOutput.only(TaggedOutput.Kind.SKETCH, histories))
                .mapPartitions(sorted -> new SearchStage(sorted, shared.get())));
    JavaPairRDD<Long, byte[]> own = TaggedOutput.only(TaggedOutput.Kind.BINS, histories);
    JavaPairRDD<Long, byte[]> others =
        JavaPairRDD.fromJavaRDD(
            own.zipPartitions(
                shuffle(TaggedOutput.only(TaggedOutput.Kind.REQUEST, search.union(histories))),
                BinRequests::deliver));
    return kept(
        TaggedOutput.only(TaggedOutput.Kind.TO_SIGNAL, histories)
            .zipPartitions(
                own.zipPartitions(
                    shuffle(others.union(TaggedOutput.only(TaggedOutput.Kind.TO_SIGNAL, search))),
                    SortedGroups::merged),
                (pasts, sent) -> new PeerStage(pasts, sent, shared.get())));
  }

  /**
   * Analyses the blocks and judges the signals, as two Spark jobs with the plant's drifts between.
   */
  public SampleCounts run() {
    SerializedBroadcast<JobContext> shared = job;
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(peers.context());
    Map<String, List<PeerDay>> flagged = new HashMap<>();
    for (Tuple2<Long, byte[]> one : TaggedOutput.only(TaggedOutput.Kind.DRIFTS, peers).collect()) {
      flagged.put(
          job.get().signal(one._1().intValue()).name(),
          ShuffleMessages.Bundle.open(List.of(one._2()), PeerDay.class));
    }
    SerializedBroadcast<Attribution> attribution =
        new SerializedBroadcast<>(spark, new Attribution(flagged), Attribution.class);
    JavaRDD<TaggedOutput> incidents =
        kept(
            shuffle(TaggedOutput.only(TaggedOutput.Kind.ONSETS, peers))
                .mapPartitions(sorted -> new IncidentStage(sorted, shared.get())));
    health =
        kept(
            TaggedOutput.only(TaggedOutput.Kind.TO_SIGNAL, peers)
                .zipPartitions(
                    shuffle(TaggedOutput.only(TaggedOutput.Kind.TO_SIGNAL, incidents)),
                    (found, told) ->
                        new HealthStage(found, told, shared.get(), attribution.get())));
    SampleCounts counts = SampleCounts.NONE;
    for (Tuple2<Long, byte[]> one :
        TaggedOutput.only(TaggedOutput.Kind.SUMMARY, outputs()).collect()) {
      if (one._1() == StateReports.KEY) {
        reports.add(JavaSerialization.read(one._2(), Receipt.class));
      } else {
        counts = counts.plus(SampleCounts.read(one._2()));
      }
    }
    return counts;
  }

  /** The state files that the tasks wrote, once it has {@link #run}. */
  public List<Receipt> stateFiles() {
    return reports.receipts();
  }

  /**
   * The rows of all tables but {@code rejected_rows} and {@code runs}, once it has {@link #run}.
   */
  public JavaPairRDD<String, byte[]> batches() {
    JavaPairRDD<String, byte[]> batches = TaggedOutput.batches(outputs());
    if (!AssetStage.isNeeded(job.get().plan())) {
      return batches;
    }
    SerializedBroadcast<JobContext> shared = job;
    return batches.union(
        shuffle(TaggedOutput.only(TaggedOutput.Kind.TO_ASSETS, Objects.requireNonNull(health)))
            .mapPartitionsToPair(sorted -> new AssetStage(sorted, shared.get())));
  }

  public void release() {
    stages.forEach(stage -> stage.unpersist(false));
  }

  private JavaRDD<TaggedOutput> outputs() {
    return stages.stream().reduce(JavaRDD::union).orElseThrow();
  }

  private JavaPairRDD<Long, byte[]> shuffle(JavaPairRDD<Long, byte[]> messages) {
    return SortedGroups.shuffle(messages, job.get().signalPartitions());
  }

  private JavaRDD<TaggedOutput> kept(JavaRDD<TaggedOutput> outputs) {
    stages.add(outputs.persist(StorageLevel.MEMORY_AND_DISK()));
    return outputs;
  }

  private static JavaPairRDD<Long, byte[]> route(
      JavaRDD<byte[]> pages,
      SerializedBroadcast<JobContext> job,
      StateReports reports,
      ChunkRouter.Source source) {
    return JavaPairRDD.fromJavaRDD(
        pages.mapPartitionsWithIndex(
            (index, some) -> new ChunkRouter(index, some, job.get(), source, reports), false));
  }
}
