package io.tagwatch.pipeline.stages;

import io.tagwatch.judging.Checkpoint;
import io.tagwatch.judging.Trial;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.results.Row;
import io.tagwatch.results.Table;
import io.tagwatch.series.Span;
import java.io.IOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import scala.Tuple2;

/** A stage that visits the signals of its partition in turn, each with its messages. */
abstract class SignalStage extends StepIterator<TaggedOutput> {
  final JobContext job;
  private final SortedGroups messages;
  private long failures;

  SignalStage(Iterator<Tuple2<Long, byte[]>> sorted, JobContext job) {
    this.job = job;
    messages = new SortedGroups(sorted);
  }

  abstract void visit(int index, List<byte[]> messages) throws IOException;

  /** Is called after the last signal. */
  abstract void finish() throws IOException;

  @Override
  protected final boolean step() throws IOException {
    if (messages.hasNext()) {
      long key = messages.nextKey();
      visit(SortedGroups.numberOf(key), messages.take(key));
      return true;
    }
    finish();
    emit(new SampleCounts(0, 0, 0, failures).toOutput());
    return false;
  }

  final void send(TaggedOutput.Kind kind, long key, byte[] message) {
    emit(TaggedOutput.of(kind, key, message));
  }

  final void write(List<Row> rows) {
    failures += rows.stream().filter(row -> row.table() == Table.FAILURES).count();
    TaggedOutput.ofRows(rows).forEach(this::emit);
  }

  /** A test that throws is recorded once, however many terms it fails in. */
  final Trial trial(SignalPlan signal, Checkpoint start) {
    Set<String> errors = new HashSet<>();
    return new Trial(
        signal.name(),
        signal.spec(),
        signal.maintenance(),
        job.settings().analysis(),
        job.termsOf(signal),
        start,
        failure -> {
          if (errors.add(TableRows.describe(failure))) {
            List<Span> redone = signal.replaced().within(signal.extent()).list();
            write(
                List.of(
                    TableRows.failure(
                        signal.name(),
                        redone.isEmpty() ? signal.extent() : redone.get(0),
                        TableRows.describe(failure))));
          }
        });
  }
}
