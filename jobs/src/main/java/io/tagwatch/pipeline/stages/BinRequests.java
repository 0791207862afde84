package io.tagwatch.pipeline.stages;

import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import scala.Tuple2;

/**
 * Brings a signal's bins to the other partitions that need them: once to each, however many signals
 * there do.
 */
final class BinRequests {
  private BinRequests() {}

  /** Tells each other partition that holds some of the signals which partition needs them. */
  static List<TaggedOutput> of(int partition, BitSet signals, JobContext job) {
    Map<Integer, BitSet> byHolder = new TreeMap<>();
    signals.stream()
        .forEach(
            index ->
                byHolder.computeIfAbsent(job.partitionOf(index), key -> new BitSet()).set(index));
    byHolder.remove(partition);
    return byHolder.entrySet().stream()
        .map(
            held ->
                TaggedOutput.of(
                    TaggedOutput.Kind.REQUEST,
                    SortedGroups.key(held.getKey(), 0),
                    ShuffleMessages.Bundle.of(
                        new ShuffleMessages.Request(partition, held.getValue()))))
        .toList();
  }

  /** Sends one partition's bins to those that asked. */
  static Iterator<Tuple2<Long, byte[]>> deliver(
      Iterator<Tuple2<Long, byte[]>> bins, Iterator<Tuple2<Long, byte[]>> asked) {
    Map<Integer, BitSet> needed = new TreeMap<>();
    asked.forEachRemaining(
        bundle ->
            ShuffleMessages.Bundle.open(List.of(bundle._2()), ShuffleMessages.Request.class)
                .forEach(
                    one ->
                        needed
                            .computeIfAbsent(one.partition(), key -> new BitSet())
                            .or(one.signals())));
    return new StepIterator<>() {
      @Override
      protected boolean step() {
        if (!bins.hasNext()) {
          return false;
        }
        Tuple2<Long, byte[]> signal = bins.next();
        needed.forEach(
            (partition, signals) -> {
              if (signals.get(SortedGroups.numberOf(signal._1()))) {
                emit(new Tuple2<>(SortedGroups.key(partition, 0), signal._2()));
              }
            });
        return true;
      }
    };
  }
}
