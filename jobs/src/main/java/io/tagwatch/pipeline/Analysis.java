package io.tagwatch.pipeline;

import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * The way from pages of chunks to batches of rows. Samples are shuffled once, by unit. What follows
 * shuffles findings only: questions to partners, findings by signal, and opinions by period.
 */
final class Analysis {
  private final Shared<Job> job;
  private final JavaRDD<Parcel> byUnit;
  private final JavaRDD<Parcel> bySignal;

  /**
   * Lays out the stages; nothing runs yet.
   *
   * @param atHand pages of the new files and of the stored tails
   * @param reread pages of the files read again
   * @param histories pages of the stored history
   */
  Analysis(
      Shared<Job> job, JavaRDD<byte[]> atHand, JavaRDD<byte[]> reread, JavaRDD<byte[]> histories) {
    this.job = job;
    JavaPairRDD<Long, byte[]> units =
        Groups.shuffle(
            route(atHand, job, Routing.Source.AT_HAND)
                .union(route(reread, job, Routing.Source.REREAD)),
            job.get().plan().partitions());
    byUnit = kept(units.mapPartitions(sorted -> new UnitStage(sorted, job.get())));

    JavaPairRDD<Long, byte[]> mail =
        Parcel.only(Parcel.Kind.TO_SIGNAL, byUnit).union(address(histories, job));
    if (job.get().plan().hasPartners()) {
      mail =
          mail.union(Consultation.replies(units, Parcel.only(Parcel.Kind.QUESTION, byUnit), job));
    }
    bySignal =
        kept(
            Groups.shuffle(mail, job.get().signalPartitions())
                .mapPartitionsWithIndex(
                    (index, sorted) -> new SignalStage(index, sorted, job.get()), false));
  }

  /** Analyses the blocks and judges the signals, as one Spark job. */
  Counts run() {
    return Parcel.only(Parcel.Kind.SUMMARY, byUnit.union(bySignal)).values().collect().stream()
        .map(Counts::read)
        .reduce(Counts.NONE, Counts::plus);
  }

  /** The rows of all tables but {@code rejected_rows} and {@code runs}. */
  JavaPairRDD<String, byte[]> batches() {
    JavaPairRDD<String, byte[]> batches = Parcel.batches(byUnit).union(Parcel.batches(bySignal));
    if (!AssetStage.isNeeded(job.get().plan())) {
      return batches;
    }
    Shared<Job> shared = job;
    return batches.union(
        Groups.shuffle(Parcel.only(Parcel.Kind.TO_ASSETS, bySignal), job.get().signalPartitions())
            .mapPartitionsToPair(sorted -> new AssetStage(sorted, shared.get())));
  }

  void release() {
    byUnit.unpersist(false);
    bySignal.unpersist(false);
  }

  private static JavaRDD<Parcel> kept(JavaRDD<Parcel> parcels) {
    return parcels.persist(StorageLevel.MEMORY_AND_DISK());
  }

  private static JavaPairRDD<Long, byte[]> route(
      JavaRDD<byte[]> pages, Shared<Job> job, Routing.Source source) {
    return JavaPairRDD.fromJavaRDD(
        pages.mapPartitionsWithIndex(
            (index, some) -> new Routing(index, some, job.get(), source), false));
  }

  private static JavaPairRDD<Long, byte[]> address(JavaRDD<byte[]> histories, Shared<Job> job) {
    return histories.mapToPair(
        page -> {
          History history = History.fromPage(page);
          long key = job.get().signalKey(job.get().plan().indexOf(history.signal()));
          return new Tuple2<>(key, new Mail.Bundle(List.of(history)).toBytes());
        });
  }
}
