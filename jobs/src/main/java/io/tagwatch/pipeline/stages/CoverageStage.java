package io.tagwatch.pipeline.stages;

import io.tagwatch.pipeline.shuffle.JavaSerialization;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.plan.CoveragePass;
import io.tagwatch.plan.CoverageTable;
import io.tagwatch.plan.SignalInput;
import io.tagwatch.plan.VolumeRewrite;
import io.tagwatch.plan.Volumes;
import io.tagwatch.store.Receipt;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs the planner's passes on the executors, each as one Spark job. The stored coverage and each
 * round of messages are shuffled by signal, and merged with the new coverage where the intake has
 * put it. A task holds one signal at a time, and only its result goes to the driver.
 */
public final class CoverageStage implements CoverageTable {
  private static final int RESULT = 0;
  private static final int RECEIPT = 1;

  private final JavaSparkContext spark;
  private final JavaPairRDD<Long, byte[]> delivered;
  private final Optional<StoredLedger> stored;

  /** By the first volume in it, so that a second pass reuses the shuffle. */
  private final Map<Long, JavaPairRDD<Long, byte[]>> coverage = new HashMap<>();

  private List<Receipt> volumes = List.of();

  /** What every task of a pass is told. */
  private record Work(
      List<String> signals, int partitions, CoveragePass<?> pass, @Nullable VolumeRewrite rewrite)
      implements Serializable {}

  /** What a task does with each signal, which may give outputs. */
  private interface Step<T> {
    void take(SignalInput signal, Consumer<T> outputs);
  }

  /**
   * Takes the run's deliveries as {@linkplain CoverageRecord#shuffle shuffled}, and the ledger if
   * state is kept.
   */
  CoverageStage(JavaPairRDD<Long, byte[]> delivered, Optional<StoredLedger> stored) {
    spark = JavaSparkContext.fromSparkContext(delivered.context());
    this.delivered = delivered;
    this.stored = stored;
  }

  /** The same for a later slice, to which the run's files are stored ones. */
  public CoverageStage next(StoredLedger committed) {
    return new CoverageStage(shuffle(spark.emptyRDD()), Optional.of(committed));
  }

  /** The files of the volumes that the last pass has stored. */
  List<Receipt> volumes() {
    return volumes;
  }

  @Override
  public <R extends Serializable> List<R> run(
      List<String> signals,
      long firstVolume,
      CoveragePass<R> pass,
      Optional<VolumeRewrite> rewrite) {
    SerializedBroadcast<Work> work =
        new SerializedBroadcast<>(
            spark,
            new Work(signals, delivered.getNumPartitions(), pass, rewrite.orElse(null)),
            Work.class);
    JavaPairRDD<Long, byte[]> all = coverage.computeIfAbsent(firstVolume, this::withStored);
    JavaPairRDD<Long, byte[]> records = all;
    for (int round = 0, rounds = pass.rounds(); round < rounds; round++) {
      records = merged(records, shuffle(messages(round, records, work)));
    }
    JavaPairRDD<Integer, byte[]> reports = results(records, work);
    if (rewrite.isPresent() && stored.isPresent()) {
      JavaRDD<byte[]> receipts = stored.get().writeVolumes(pages(all, work), signals.size());
      reports = reports.union(receipts.mapToPair(receipt -> new Tuple2<>(RECEIPT, receipt)));
    }
    List<R> results = new ArrayList<>();
    volumes = new ArrayList<>();
    for (Tuple2<Integer, byte[]> report : reports.collect()) {
      if (report._1() == RESULT) {
        results.add(JavaSerialization.read(report._2(), pass.resultType()));
      } else {
        volumes.add(JavaSerialization.read(report._2(), Receipt.class));
      }
    }
    return results;
  }

  private JavaPairRDD<Long, byte[]> withStored(long firstVolume) {
    JavaRDD<byte[]> pages =
        stored.map(ledger -> ledger.volumePages(spark, firstVolume)).orElseGet(spark::emptyRDD);
    if (pages.getNumPartitions() == 0) {
      return delivered;
    }
    return merged(
        delivered,
        shuffle(
            pages.map(
                page -> CoverageRecord.pack(Volumes.signalOf(page), CoverageRecord.PAGE, page))));
  }

  private JavaPairRDD<Long, byte[]> shuffle(JavaRDD<byte[]> records) {
    return CoverageRecord.shuffle(records, delivered.getNumPartitions());
  }

  private static JavaPairRDD<Long, byte[]> merged(
      JavaPairRDD<Long, byte[]> one, JavaPairRDD<Long, byte[]> other) {
    return JavaPairRDD.fromJavaRDD(one.zipPartitions(other, SortedGroups::merged));
  }

  private static JavaRDD<byte[]> messages(
      int round, JavaPairRDD<Long, byte[]> records, SerializedBroadcast<Work> work) {
    int channel = CoverageRecord.MESSAGE + round;
    return records.mapPartitionsWithIndex(
        (partition, sorted) -> {
          CoveragePass<?> pass = work.get().pass();
          Step<byte[]> send =
              (signal, out) ->
                  pass.send(
                      round,
                      signal,
                      (to, body) -> out.accept(CoverageRecord.pack(to, channel, body)));
          return new EachSignal<>(partition, sorted, work.get(), round, send);
        },
        false);
  }

  private static JavaPairRDD<Long, byte[]> pages(
      JavaPairRDD<Long, byte[]> records, SerializedBroadcast<Work> work) {
    return JavaPairRDD.fromJavaRDD(
        records.mapPartitionsWithIndex(
            (partition, sorted) -> {
              VolumeRewrite rewrite = Objects.requireNonNull(work.get().rewrite());
              Step<Tuple2<Long, byte[]>> write =
                  (signal, out) ->
                      rewrite.write(
                          signal, (volume, page) -> out.accept(new Tuple2<>(volume, page)));
              return new EachSignal<>(partition, sorted, work.get(), 0, write);
            },
            false));
  }

  private static JavaPairRDD<Integer, byte[]> results(
      JavaPairRDD<Long, byte[]> records, SerializedBroadcast<Work> work) {
    return JavaPairRDD.fromJavaRDD(
        records.mapPartitionsWithIndex(
            (partition, sorted) -> {
              byte[] result = resultOf(work.get().pass(), partition, sorted, work.get());
              return List.of(new Tuple2<>(RESULT, result)).iterator();
            },
            false));
  }

  private static <R extends Serializable> byte[] resultOf(
      CoveragePass<R> pass, int partition, Iterator<Tuple2<Long, byte[]>> sorted, Work work) {
    R result = pass.start();
    new EachSignal<SignalInput>(
            partition, sorted, work, pass.rounds(), (signal, out) -> out.accept(signal))
        .forEachRemaining(signal -> pass.add(signal, result));
    return JavaSerialization.write(result);
  }

  /** Walks the signals of a partition, also those that it has no record for. */
  private static final class EachSignal<T> extends StepIterator<T> {
    private final Iterator<Map.Entry<Long, List<String>>> keys;
    private final SortedGroups groups;
    private final int rounds;
    private final Step<T> step;

    /** Takes how many rounds of messages are among the records. */
    EachSignal(
        int partition, Iterator<Tuple2<Long, byte[]>> sorted, Work work, int rounds, Step<T> step) {
      SortedMap<Long, List<String>> byKey = new TreeMap<>();
      for (String name : work.signals()) {
        long key = CoverageRecord.keyOf(name, work.partitions());
        if (key >>> 32 == partition) {
          byKey.computeIfAbsent(key, first -> new ArrayList<>()).add(name);
        }
      }
      keys = byKey.entrySet().iterator();
      groups = new SortedGroups(sorted);
      this.rounds = rounds;
      this.step = step;
    }

    @Override
    protected boolean step() {
      if (!keys.hasNext()) {
        return false;
      }
      Map.Entry<Long, List<String>> key = keys.next();
      List<CoverageRecord> records = CoverageRecord.unpack(groups.take(key.getKey()));
      for (String name : key.getValue()) {
        step.take(CoverageRecord.inputOf(name, records, rounds), this::emit);
      }
      return true;
    }
  }
}
