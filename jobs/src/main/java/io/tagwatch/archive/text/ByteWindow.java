package io.tagwatch.archive.text;

import io.tagwatch.archive.rows.Limits;
import io.tagwatch.archive.rows.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A window on a stream that holds at least one whole record. A line feed stands at {@code limit},
 * with a word of room after it, so that scans need no check for the end.
 */
final class ByteWindow implements Closeable {
  private static final int FIRST_SIZE = 1 << 14;
  private static final int USUAL_SIZE = 1 << 18;
  private static final int SLACK = 2 * Long.BYTES;

  byte[] bytes = new byte[FIRST_SIZE + SLACK];
  int at;
  int limit;
  boolean exhausted;

  private final InputStream in;
  private long offset;

  /** Takes a stream whose next byte is byte {@code offset} of the file. */
  ByteWindow(InputStream in, long offset) {
    this.in = in;
    this.offset = offset;
  }

  static boolean hasMark(byte[] bytes, int length) {
    return length >= 3
        && bytes[0] == (byte) 0xEF
        && bytes[1] == (byte) 0xBB
        && bytes[2] == (byte) 0xBF;
  }

  /** The place in the file of the byte at {@code at}. */
  long position() {
    return offset + at;
  }

  /** Drops the bytes before {@code at} and reads on. It starts small, as most files are. */
  void fill() throws IOException {
    int kept = limit - at;
    if (kept >= Limits.LINE_BYTES) {
      throw new Refusal(
          "the line is longer than "
              + (Limits.LINE_BYTES >> 20)
              + " MB. Check that this is a text export with one row a line.");
    }
    boolean first = offset == 0 && limit == 0;
    int size = bytes.length - SLACK;
    System.arraycopy(bytes, at, bytes, 0, kept);
    if (limit == size && (kept > size / 2 || size < USUAL_SIZE) && size < Limits.LINE_BYTES) {
      size *= 2;
      bytes = Arrays.copyOf(bytes, size + SLACK);
    }
    offset += at;
    limit = kept + in.readNBytes(bytes, kept, size - kept);
    at = first && hasMark(bytes, limit) ? 3 : 0;
    exhausted = limit < size;
    bytes[limit] = '\n';
  }

  /** Whether a scan that has come to {@code index} must be repeated with more bytes. */
  boolean isShortAt(int index) {
    return index >= limit - 1 && !exhausted;
  }

  /** The start of the line after the line end at {@code index}. */
  int afterLineEnd(int index) {
    boolean pair = bytes[index] == '\r' && bytes[index + 1] == '\n';
    return Math.min(index + (pair ? 2 : 1), limit);
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
