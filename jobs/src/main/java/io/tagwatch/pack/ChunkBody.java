package io.tagwatch.pack;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The samples inside a {@link Chunk}: the steps between times as (step, repeats) runs, the statuses
 * as (code, repeats) runs, then the width of a value in bytes and the values. Width 0 means one
 * double for all, and 4 means floats. Nothing is rounded.
 */
final class ChunkBody {
  private ChunkBody() {}

  static void write(SampleBuffer samples, int from, int to, ByteWriter out) {
    long[] times = samples.times;
    for (int start = from + 1, end = start; start < to; start = end) {
      long step = times[start] - times[start - 1];
      while (end < to && times[end] - times[end - 1] == step) {
        end++;
      }
      out.time(step).count(end - start);
    }
    byte[] status = samples.status;
    for (int start = from, end = start; start < to; start = end) {
      while (end < to && status[end] == status[start]) {
        end++;
      }
      out.count(status[start]).count(end - start);
    }
    writeValues(samples.values, from, to, out);
  }

  /** Appends {@code count} samples to {@code samples}, which must have room. */
  static void read(ByteReader in, long first, int count, SampleBuffer samples) {
    int from = samples.size;
    int to = from + count;
    long[] times = samples.times;
    long time = first;
    times[from] = first;
    for (int at = from + 1; at < to; ) {
      long step = in.time();
      for (int end = at + in.size(); at < end; at++) {
        time += step;
        times[at] = time;
      }
    }
    for (int at = from; at < to; ) {
      byte code = (byte) in.count();
      int end = at + in.size();
      Arrays.fill(samples.status, at, end, code);
      at = end;
    }
    readValues(in, samples.values, from, to);
    samples.size = to;
  }

  private static void writeValues(double[] values, int from, int to, ByteWriter out) {
    int width = widthOf(values, from, to);
    out.count(width);
    ByteBuffer buffer = out.room((to - from) * width);
    if (width == 0) {
      out.number(values[from]);
    } else if (width == Float.BYTES) {
      for (int i = from; i < to; i++) {
        buffer.putFloat((float) values[i]);
      }
    } else {
      buffer.asDoubleBuffer().put(values, from, to - from);
      buffer.position(buffer.position() + (to - from) * width);
    }
  }

  private static void readValues(ByteReader in, double[] values, int from, int to) {
    int width = in.size();
    ByteBuffer buffer = in.slice((to - from) * width);
    if (width == 0) {
      Arrays.fill(values, from, to, in.number());
    } else if (width == Float.BYTES) {
      for (int i = from; i < to; i++) {
        values[i] = buffer.getFloat();
      }
    } else {
      buffer.asDoubleBuffer().get(values, from, to - from);
    }
  }

  private static int widthOf(double[] values, int from, int to) {
    int same = from;
    while (same < to && Double.compare(values[same], values[from]) == 0) {
      same++;
    }
    if (same == to) {
      return 0;
    }
    for (int i = from; i < to; i++) {
      if ((float) values[i] != values[i] && !Double.isNaN(values[i])) {
        return Double.BYTES;
      }
    }
    return Float.BYTES;
  }
}
