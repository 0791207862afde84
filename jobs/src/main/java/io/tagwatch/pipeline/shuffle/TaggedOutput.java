package io.tagwatch.pipeline.shuffle;

import io.tagwatch.results.Row;
import io.tagwatch.results.RowBatches;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** One output of a stage that has several kinds, so that the stage is computed only once. */
public final class TaggedOutput implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where a output goes next. */
  public enum Kind {
    /** A page of chunks, to the units. */
    PAGE,
    /** Rejected rows, to have their lines numbered. */
    REJECTS,
    /** Counts, to the driver; from the intake also coverage, to the planning. */
    SUMMARY,
    /** A question about an event, to a partner's unit. */
    QUESTION,
    /** Whatever the next stage needs of a signal. */
    TO_SIGNAL,
    /** A signal's bins, to wherever they are asked for. */
    BINS,
    /** A sketch, to the search of its epoch. */
    SKETCH,
    /** A request for bins, to the partition that has them. */
    REQUEST,
    /** A signal's days with a drift, to the driver. */
    DRIFTS,
    /** Changes and silences, to the search for incidents. */
    ONSETS,
    /** A signal's opinions, to the roll-up of assets. */
    TO_ASSETS,
    /** A batch of rows, to its table file. */
    ROWS
  }

  private final Kind kind;
  private final long key;
  private final String batchKey;
  private final byte[] body;

  private TaggedOutput(Kind kind, long key, String batchKey, byte[] body) {
    this.kind = kind;
    this.key = key;
    this.batchKey = batchKey;
    this.body = body;
  }

  public static TaggedOutput of(Kind kind, long key, byte[] body) {
    return new TaggedOutput(kind, key, "", body);
  }

  public static List<TaggedOutput> ofRows(List<Row> rows) {
    return RowBatches.of(rows).stream()
        .map(batch -> new TaggedOutput(Kind.ROWS, 0, batch._1(), batch._2()))
        .toList();
  }

  public static JavaPairRDD<Long, byte[]> only(Kind kind, JavaRDD<TaggedOutput> outputs) {
    return outputs
        .filter(output -> output.kind == kind)
        .mapToPair(output -> new Tuple2<>(output.key, output.body));
  }

  public static JavaPairRDD<String, byte[]> batches(JavaRDD<TaggedOutput> outputs) {
    return outputs
        .filter(output -> output.kind == Kind.ROWS)
        .mapToPair(output -> new Tuple2<>(output.batchKey, output.body));
  }
}
