package io.tagwatch.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Writes the compact values of which the stored state and the shuffled data are made. Whole numbers
 * are unsigned base-128 varints; fixed-width numbers are little-endian.
 */
public final class ByteWriter {
  static final long[] TIME_UNITS = {1, 1_000, Span.SECOND};

  private ByteBuffer buffer = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);

  public int size() {
    return buffer.position();
  }

  public byte[] toBytes() {
    byte[] bytes = new byte[size()];
    buffer.get(0, bytes);
    return bytes;
  }

  /** Forgets what was written, and keeps the room for reuse. */
  public void clear() {
    buffer.clear();
  }

  public ByteWriter count(long value) {
    ByteBuffer out = room(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      out.put((byte) (rest | 0x80));
      rest >>>= 7;
    }
    out.put((byte) rest);
    return this;
  }

  /**
   * A time or a duration within {@link Span#ALL}: its zigzag form in the coarsest unit that divides
   * it, times four, plus the unit's index.
   */
  public ByteWriter time(long micros) {
    int unit = micros % Span.SECOND == 0 ? 2 : micros % 1_000 == 0 ? 1 : 0;
    long scaled = micros / TIME_UNITS[unit];
    return count((((scaled << 1) ^ (scaled >> 63)) << 2) | unit);
  }

  public ByteWriter number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  /** The length, then the numbers. */
  public ByteWriter numbers(double[] values) {
    ByteBuffer out = count(values.length).room(values.length * Double.BYTES);
    out.asDoubleBuffer().put(values);
    out.position(out.position() + values.length * Double.BYTES);
    return this;
  }

  public ByteWriter text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  /** The length, then the bytes. */
  public ByteWriter bytes(byte[] value) {
    return count(value.length).raw(ByteBuffer.wrap(value));
  }

  /** The number of spans, then each edge as the time since the one before. */
  public ByteWriter spans(Spans spans) {
    count(spans.list().size());
    long previous = 0;
    for (Span span : spans.list()) {
      time(span.start() - previous).time(span.length());
      previous = span.end();
    }
    return this;
  }

  /** The remaining bytes of {@code value} as they are, leaving its position alone. */
  public ByteWriter raw(ByteBuffer value) {
    room(value.remaining()).put(value.duplicate());
    return this;
  }

  /** What was written so far, valid until the next write. */
  ByteBuffer written() {
    return buffer.slice(0, size());
  }

  /** The buffer itself, with at least {@code bytes} free, for writing in bulk. */
  ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = Math.max(2 * buffer.capacity(), size() + bytes);
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
