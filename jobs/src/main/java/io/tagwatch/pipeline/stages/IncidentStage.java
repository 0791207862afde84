package io.tagwatch.pipeline.stages;

import io.tagwatch.incidents.TermIncidents;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import java.util.Iterator;
import java.util.stream.Collectors;
import scala.Tuple2;

/** Finds the incidents of one term after another, and tells their signals. */
final class IncidentStage extends StepIterator<TaggedOutput> {
  private final SortedGroups terms;
  private final JobContext job;

  IncidentStage(Iterator<Tuple2<Long, byte[]>> sorted, JobContext job) {
    terms = new SortedGroups(sorted);
    this.job = job;
  }

  @Override
  protected boolean step() {
    if (!terms.hasNext()) {
      return false;
    }
    long key = terms.nextKey();
    TermIncidents found =
        TermIncidents.of(
            job.horizon().terms().get(SortedGroups.numberOf(key)),
            terms.take(key).stream()
                .flatMap(bytes -> JudgingMessages.REPORTS.fromBytes(bytes).reports().stream())
                .toList());
    found.memberships().stream()
        .collect(Collectors.groupingBy(one -> job.plan().indexOf(one.onset().signal())))
        .forEach(
            (signal, parts) ->
                emit(
                    TaggedOutput.of(
                        TaggedOutput.Kind.TO_SIGNAL,
                        job.signalKey(signal),
                        JudgingMessages.PARTS.toBytes(new JudgingMessages.Parts(parts)))));
    TaggedOutput.ofRows(job.inWindow(found.incidents().stream().map(PeerRows::incident).toList()))
        .forEach(this::emit);
    return true;
  }
}
