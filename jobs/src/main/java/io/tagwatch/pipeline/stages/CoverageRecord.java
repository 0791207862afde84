package io.tagwatch.pipeline.stages;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.plan.SignalInput;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * What is shuffled to plan a run. It is keyed by a hash of the name, as the signals have no numbers
 * before all files are read, so one key may be that of several names.
 */
final class CoverageRecord {
  /** The summary of a part of a file, on its way to the driver. Its name is any that spreads. */
  static final int PART = 0;

  static final int PAGE = 1;
  static final int DELIVERIES = 2;
  static final int MESSAGE = 3;

  /** Of the signal that it is for. */
  final String name;

  /** What the body is: one of the constants, or {@link #MESSAGE} plus its round. */
  final int channel;

  final byte[] body;

  private CoverageRecord(byte[] packed) {
    ByteReader in = new ByteReader(packed);
    name = in.text();
    channel = in.size();
    body = in.bytes();
  }

  static byte[] pack(String name, int channel, byte[] body) {
    return new ByteWriter().text(name).count(channel).bytes(body).toBytes();
  }

  static List<CoverageRecord> unpack(List<byte[]> packed) {
    return packed.stream().map(CoverageRecord::new).toList();
  }

  static long keyOf(String name, int partitions) {
    int hash = name.hashCode() & Integer.MAX_VALUE;
    return SortedGroups.key(hash % partitions, hash);
  }

  static JavaPairRDD<Long, byte[]> shuffle(JavaRDD<byte[]> packed, int partitions) {
    return SortedGroups.shuffle(
        packed.mapToPair(one -> new Tuple2<>(keyOf(new ByteReader(one).text(), partitions), one)),
        partitions);
  }

  /** Picks out what is for one signal, after so many rounds of messages. */
  static SignalInput inputOf(String name, List<CoverageRecord> records, int rounds) {
    return new SignalInput(
        name,
        bodies(name, PAGE, records),
        bodies(name, DELIVERIES, records),
        IntStream.range(0, rounds).mapToObj(i -> bodies(name, MESSAGE + i, records)).toList());
  }

  static List<byte[]> bodies(String name, int channel, List<CoverageRecord> records) {
    return records.stream()
        .filter(one -> one.channel == channel && one.name.equals(name))
        .map(one -> one.body)
        .toList();
  }
}
