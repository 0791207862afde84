package io.tagwatch.pipeline.stages;

import io.tagwatch.archive.listing.MemberPath;
import io.tagwatch.archive.read.PartReader;
import io.tagwatch.archive.read.SampleSink;
import io.tagwatch.failure.InputException;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.pack.Packer;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.plan.Delivery;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The task that reads parts of files. It gives out pages, rejected rows, and as {@link
 * CoverageRecord}s the summary of each part and what the parts hold of each signal.
 */
final class PartPacking extends StepIterator<TaggedOutput> implements Closeable {
  private static final int LONGEST_REJECTED_TEXT = 1_000;

  /** Makes a signal's batch of 16 files with 10,000 signals, and not a record of each file. */
  private static final int BUFFERED_DELIVERY_BYTES = 8 << 20;

  private final Iterator<PartReader> parts;
  private final Parameters parameters;
  private final Map<String, ByteWriter> deliveries = new HashMap<>();
  private int deliveryBytes;
  private @Nullable Part current;

  /** What every reading task is told. */
  record Parameters(Map<String, Integer> fileNumbers, Periods periods, int maxSignals, long horizon)
      implements Serializable {}

  PartPacking(Iterator<PartReader> parts, Parameters parameters) {
    this.parts = parts;
    this.parameters = parameters;
  }

  static InputException tooManySignals(String where, int limit) {
    return new InputException(
        ("%s has more than %d signals. Check with 'tagwatch inspect' that the right column is taken"
                + " for the signal's name (input.columns.signal), or raise input.max-signals.")
            .formatted(where, limit));
  }

  @Override
  protected boolean step() throws IOException {
    if (current == null) {
      if (!parts.hasNext()) {
        flushDeliveries();
        return false;
      }
      current = new Part(parts.next());
    }
    if (!current.advance()) {
      close();
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    if (current != null) {
      current.reader.close();
      current = null;
    }
  }

  private void deliver(String signal, Delivery delivery) {
    ByteWriter batch = deliveries.computeIfAbsent(signal, first -> new ByteWriter());
    int before = batch.size();
    delivery.writeTo(batch);
    deliveryBytes += batch.size() - before;
    if (deliveryBytes > BUFFERED_DELIVERY_BYTES) {
      flushDeliveries();
    }
  }

  private void flushDeliveries() {
    deliveries.forEach(
        (signal, batch) ->
            emitRecord(CoverageRecord.pack(signal, CoverageRecord.DELIVERIES, batch.toBytes())));
    deliveries.clear();
    deliveryBytes = 0;
  }

  private void emitRecord(byte[] packed) {
    emit(TaggedOutput.of(TaggedOutput.Kind.SUMMARY, 0, packed));
  }

  /** One part. Its rejected rows are keyed by file and part, and are (line, reason, text). */
  private final class Part implements SampleSink {
    private final PartReader reader;
    private final Packer packer;
    private final long key;
    private final ByteWriter rejects = new ByteWriter();
    private final Map<Integer, String> units = new HashMap<>();
    private final Map<Integer, Set<String>> otherUnits = new HashMap<>();
    private long rejected;
    private long undecided;

    Part(PartReader reader) {
      this.reader = reader;
      int file = Objects.requireNonNull(parameters.fileNumbers().get(reader.file()), reader.file());
      key = SortedGroups.key(file, reader.part());
      packer =
          new Packer(
              file,
              parameters.periods(),
              page -> emit(TaggedOutput.of(TaggedOutput.Kind.PAGE, 0, page)));
    }

    @Override
    public int signal(String name) {
      int signal = packer.signal(name);
      if (signal >= parameters.maxSignals()) {
        throw tooManySignals(MemberPath.location(reader.file()), parameters.maxSignals());
      }
      return signal;
    }

    @Override
    public void unit(int signal, String unit) {
      units.put(signal, unit);
    }

    @Override
    public void otherUnit(int signal, String unit) {
      otherUnits.computeIfAbsent(signal, first -> new TreeSet<>()).add(unit);
    }

    @Override
    public long horizon() {
      return parameters.horizon();
    }

    @Override
    public void add(int signal, long time, double value, byte status) {
      packer.add(signal, time, value, status);
    }

    @Override
    public void addState(int signal, long time, double value, byte status, String word) {
      packer.add(signal, time, value, status, word);
    }

    @Override
    public void reject(long lineInPart, String reason, String text) {
      rejected++;
      String shown = text.substring(0, Math.min(text.length(), LONGEST_REJECTED_TEXT));
      rejects.count(lineInPart).text(reason).text(shown);
    }

    @Override
    public void rejectUndecided(long lineInPart, String reason, String text) {
      undecided++;
      reject(lineInPart, reason, text);
    }

    boolean advance() throws IOException {
      boolean more = reader.advance(this);
      if (rejects.size() > 0) {
        emit(TaggedOutput.of(TaggedOutput.Kind.REJECTS, key, rejects.toBytes()));
        rejects.clear();
      }
      if (!more) {
        summarise(packer.finish());
      }
      return more;
    }

    private void summarise(Map<String, Coverage> packed) {
      packed.forEach(
          (name, one) -> {
            int signal = packer.signal(name);
            List<String> others = List.copyOf(otherUnits.getOrDefault(signal, Set.of()));
            deliver(name, new Delivery(one, units.getOrDefault(signal, ""), others));
          });
      long samples = packed.values().stream().mapToLong(Coverage::count).sum();
      Span extent = Coverage.runsOf(List.copyOf(packed.values())).hull();
      emitRecord(
          new IntakeSummary.Part(
                  key, reader.lines(), rejected, undecided, samples, packed.size(), extent)
              .toRecord());
    }
  }
}
