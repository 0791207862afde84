package io.tagwatch.pipeline.stages;

import io.tagwatch.peers.search.CandidateSearch;
import io.tagwatch.peers.search.Sketch;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import scala.Tuple2;

/** Gives each signal its candidates, one epoch at a time, and then asks for their bins. */
final class SearchStage extends StepIterator<TaggedOutput> {
  private final SortedGroups epochs;
  private final JobContext job;

  /** For each partition, the signals that it needs. */
  private final Map<Integer, BitSet> needed = new TreeMap<>();

  SearchStage(Iterator<Tuple2<Long, byte[]>> sorted, JobContext job) {
    epochs = new SortedGroups(sorted);
    this.job = job;
  }

  @Override
  protected boolean step() {
    if (!epochs.hasNext()) {
      needed.forEach(
          (partition, signals) -> BinRequests.of(partition, signals, job).forEach(this::emit));
      return false;
    }
    List<Sketch> sketches =
        ShuffleMessages.Bundle.open(epochs.take(epochs.nextKey()), Sketch.class);
    Map<Integer, List<ShuffleMessages.Candidates>> byPartition = new TreeMap<>();
    CandidateSearch.among(sketches)
        .forEach(
            (signal, names) -> {
              int index = job.plan().indexOf(signal);
              int[] others = names.stream().mapToInt(job.plan()::indexOf).toArray();
              Arrays.stream(others)
                  .forEach(
                      needed.computeIfAbsent(job.partitionOf(index), key -> new BitSet())::set);
              byPartition
                  .computeIfAbsent(job.partitionOf(index), key -> new ArrayList<>())
                  .add(new ShuffleMessages.Candidates(index, sketches.get(0).epoch(), others));
            });
    byPartition.forEach(
        (partition, found) ->
            emit(
                TaggedOutput.of(
                    TaggedOutput.Kind.TO_SIGNAL,
                    SortedGroups.key(partition, 0),
                    new ShuffleMessages.Bundle(found).toBytes())));
    return true;
  }
}
