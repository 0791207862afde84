package io.tagwatch.plan;

import io.tagwatch.archive.SourceFile;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the runs so far have read. It is stored as its components in order, as {@link #toBytes}
 * writes them.
 *
 * @param configuration a hash of the configuration that they ran with
 * @param period the length of the periods in the stored history
 * @param conventions what the reader settled from the input as a whole
 * @param settled false while a run with a window has left work outside it
 * @param files by number, purged ones too; a file that changes gets a new number
 */
public record Ledger(
    String configuration,
    long period,
    String conventions,
    boolean settled,
    SortedMap<Integer, SourceFile> files,
    SortedMap<String, Signal> signals) {

  public static Ledger empty() {
    return new Ledger("", 0, "", true, new TreeMap<>(), new TreeMap<>());
  }

  /** The ledger's page for one signal. Its coverage stays packed until asked for. */
  public static final class Signal {
    static final Signal NEW = new Signal(new byte[0], Span.ALL.start(), Spans.NONE);

    private final byte[] coverage;
    private final long tailStart;
    private final Spans pending;

    Signal(byte[] coverage, long tailStart, Spans pending) {
      this.coverage = coverage;
      this.tailStart = tailStart;
      this.pending = pending;
    }

    List<Coverage> coverage() {
      return Coverage.readAll(coverage);
    }

    /** The state holds every sample of the signal from this time on: its <em>tail</em>. */
    long tailStart() {
      return tailStart;
    }

    /** Where the stored results lag behind the archive, for lying outside a run's window. */
    Spans pending() {
      return pending;
    }
  }

  public byte[] toBytes() {
    ByteWriter out = new ByteWriter();
    out.text(configuration).time(period).text(conventions).count(settled ? 1 : 0);
    out.count(files.size());
    files.forEach(
        (number, file) ->
            out.count(number).text(file.path()).count(file.size()).count(file.modified()));
    out.count(signals.size());
    signals.forEach(
        (name, signal) ->
            out.text(name).bytes(signal.coverage).time(signal.tailStart).spans(signal.pending));
    return out.toBytes();
  }

  public static Ledger fromBytes(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    Ledger ledger =
        new Ledger(
            in.text(), in.time(), in.text(), in.count() == 1, new TreeMap<>(), new TreeMap<>());
    for (int left = in.size(); left > 0; left--) {
      ledger.files.put(in.size(), new SourceFile(in.text(), in.count(), in.count()));
    }
    for (int left = in.size(); left > 0; left--) {
      ledger.signals.put(in.text(), new Signal(in.bytes(), in.time(), in.spans()));
    }
    return ledger;
  }
}
