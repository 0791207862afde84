package io.tagwatch.pack;

import io.tagwatch.series.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Up to a few thousand packed samples of one signal from one input file, sorted by time.
 *
 * <p>Stored layout: signal, file number, count, first time, length of the span, length of the body,
 * {@link ChunkBody}. A <em>page</em> is any number of chunks, one after another.
 */
public final class Chunk {
  private final String signal;
  private final int file;
  private final int count;
  private final Span span;
  private final ByteBuffer body;

  private Chunk(String signal, int file, int count, Span span, ByteBuffer body) {
    this.signal = signal;
    this.file = file;
    this.count = count;
    this.span = span;
    this.body = body;
  }

  /** Packs sorted samples. The chunk lives in {@code scratch} until that is next written to. */
  static Chunk of(
      String signal, int file, SampleBuffer samples, int from, int to, ByteWriter scratch) {
    scratch.clear();
    ChunkBody.write(samples, from, to, scratch);
    Span span = new Span(samples.times[from], samples.times[to - 1] + 1);
    return new Chunk(signal, file, to - from, span, scratch.written());
  }

  public static List<Chunk> inPage(byte[] page) {
    List<Chunk> chunks = new ArrayList<>();
    ByteReader in = new ByteReader(page);
    while (in.hasMore()) {
      String signal = in.text();
      int file = in.size();
      int count = in.size();
      long first = in.time();
      Span span = new Span(first, first + in.time());
      chunks.add(new Chunk(signal, file, count, span, in.slice(in.size())));
    }
    return chunks;
  }

  public String signal() {
    return signal;
  }

  /** The number that the ledger gives to the file these samples came from. */
  public int file() {
    return file;
  }

  /** From the first sample to just past the last. */
  public Span span() {
    return span;
  }

  int count() {
    return count;
  }

  /** The samples within {@code wanted}, if any. Only a chunk that is cut is unpacked. */
  public Optional<Chunk> within(Span wanted) {
    if (!span.overlaps(wanted)) {
      return Optional.empty();
    } else if (span.intersect(wanted).equals(span)) {
      return Optional.of(this);
    }
    SampleBuffer samples = new SampleBuffer(count);
    appendTo(samples);
    int from = samples.indexAt(wanted.start());
    int to = samples.indexAt(wanted.end());
    return from == to
        ? Optional.empty()
        : Optional.of(of(signal, file, samples, from, to, new ByteWriter()));
  }

  public void writeTo(ByteWriter page) {
    writeHead(page).raw(body);
  }

  /** A page of this chunk alone. */
  public byte[] toPage() {
    ByteBuffer head = writeHead(new ByteWriter()).written();
    byte[] page = new byte[head.remaining() + body.remaining()];
    ByteBuffer.wrap(page).put(head).put(body.duplicate());
    return page;
  }

  void appendTo(SampleBuffer samples) {
    ChunkBody.read(new ByteReader(body), span.start(), count, samples);
  }

  private ByteWriter writeHead(ByteWriter page) {
    page.text(signal).count(file).count(count).time(span.start()).time(span.length());
    return page.count(body.remaining());
  }
}
