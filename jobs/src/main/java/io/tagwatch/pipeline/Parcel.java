package io.tagwatch.pipeline;

import io.tagwatch.results.Batches;
import io.tagwatch.results.Row;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** One output of a stage that has several kinds, so that the stage is computed only once. */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where a parcel goes next. */
  enum Kind {
    /** A page of chunks, to the units. */
    PAGE,
    /** Rejected rows, to have their lines numbered. */
    REJECTS,
    /** Counts and coverage, to the driver. */
    SUMMARY,
    /** A question about an event, to a partner's unit. */
    QUESTION,
    /** Findings, to their signal's history. */
    TO_SIGNAL,
    /** A signal's opinions, to the roll-up of assets. */
    TO_ASSETS,
    /** A batch of rows, to its table file. */
    ROWS
  }

  private final Kind kind;
  private final long key;
  private final String batchKey;
  private final byte[] body;

  private Parcel(Kind kind, long key, String batchKey, byte[] body) {
    this.kind = kind;
    this.key = key;
    this.batchKey = batchKey;
    this.body = body;
  }

  static Parcel of(Kind kind, long key, byte[] body) {
    return new Parcel(kind, key, "", body);
  }

  static List<Parcel> ofRows(List<Row> rows) {
    return Batches.of(rows).stream()
        .map(batch -> new Parcel(Kind.ROWS, 0, batch._1(), batch._2()))
        .toList();
  }

  static JavaPairRDD<Long, byte[]> only(Kind kind, JavaRDD<Parcel> parcels) {
    return parcels
        .filter(parcel -> parcel.kind == kind)
        .mapToPair(parcel -> new Tuple2<>(parcel.key, parcel.body));
  }

  static JavaPairRDD<String, byte[]> batches(JavaRDD<Parcel> parcels) {
    return parcels
        .filter(parcel -> parcel.kind == Kind.ROWS)
        .mapToPair(parcel -> new Tuple2<>(parcel.batchKey, parcel.body));
  }
}
