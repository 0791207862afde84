package io.tagwatch.pipeline.stages;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The stored pages that a run's {@link Horizon} asks for.
 *
 * @param histories pages of {@link SignalHistory}
 * @param checkpoints pages of the checkpoint that it takes up
 */
public record StoredPages(JavaRDD<byte[]> histories, JavaRDD<byte[]> checkpoints) {
  /** By signal. The key of a checkpoint is odd, and one more than that of the signal's history. */
  JavaPairRDD<Long, byte[]> addressed(SerializedBroadcast<JobContext> job) {
    return addressed(histories, 0, job).union(addressed(checkpoints, 1, job));
  }

  static long historyKey(int index, JobContext job) {
    return SortedGroups.key(job.partitionOf(index), 2 * index);
  }

  private static JavaPairRDD<Long, byte[]> addressed(
      JavaRDD<byte[]> pages, int offset, SerializedBroadcast<JobContext> job) {
    return pages.flatMapToPair(
        page ->
            IntStream.of(job.get().plan().indexOf(new ByteReader(page).text()))
                .filter(index -> index >= 0)
                .mapToObj(index -> new Tuple2<>(historyKey(index, job.get()) + offset, page))
                .iterator());
  }
}
