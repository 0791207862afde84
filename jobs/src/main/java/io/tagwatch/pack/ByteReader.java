package io.tagwatch.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link ByteWriter} wrote. */
public final class ByteReader {
  private final ByteBuffer buffer;

  public ByteReader(byte[] bytes) {
    this(ByteBuffer.wrap(bytes));
  }

  ByteReader(ByteBuffer bytes) {
    buffer = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  public long count() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public int size() {
    return Math.toIntExact(count());
  }

  public long time() {
    long token = count();
    long zigzag = token >>> 2;
    return ((zigzag >>> 1) ^ -(zigzag & 1)) * ByteWriter.TIME_UNITS[(int) (token & 3)];
  }

  public double number() {
    return buffer.getDouble();
  }

  public double[] numbers() {
    double[] values = new double[size()];
    slice(values.length * Double.BYTES).asDoubleBuffer().get(values);
    return values;
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public byte[] bytes() {
    byte[] bytes = new byte[size()];
    buffer.get(bytes);
    return bytes;
  }

  public Spans spans() {
    List<Span> spans = new ArrayList<>();
    long previous = 0;
    for (int left = size(); left > 0; left--) {
      long start = previous + time();
      previous = start + time();
      spans.add(new Span(start, previous));
    }
    return new Spans(spans);
  }

  /** The next {@code length} bytes, without copying them. */
  ByteBuffer slice(int length) {
    ByteBuffer slice = buffer.slice(buffer.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    buffer.position(buffer.position() + length);
    return slice;
  }
}
