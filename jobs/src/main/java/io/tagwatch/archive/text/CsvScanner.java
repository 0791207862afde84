package io.tagwatch.archive.text;

import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Rows;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Cuts delimited text into cells, eight bytes at a time and without copying it. */
class CsvScanner implements Rows {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long TOPS = 0x8080808080808080L;

  private final ByteWindow window;
  private final byte delimiter;
  private final QuotedRecord quoted;
  private final Cells cells;
  private boolean isQuoted;
  private boolean sawQuotes;
  private long position;
  private int start;
  private int end;
  private long line;
  private long nextLine = 1;

  /** With a line feed as the delimiter, each line is one cell and quotes are text. */
  CsvScanner(ByteWindow window, char delimiter, Charset codePage) {
    this.window = window;
    this.delimiter = (byte) delimiter;
    this.quoted = new QuotedRecord(window, this.delimiter);
    this.cells = new Cells(codePage);
  }

  @Override
  public boolean next() throws IOException {
    line = nextLine;
    while (window.at < window.limit || !window.exhausted) {
      end = window.at < window.limit ? scan() : QuotedRecord.SHORT;
      if (end != QuotedRecord.SHORT && !window.isShortAt(end)) {
        start = window.at;
        position = window.position();
        window.at = window.afterLineEnd(end);
        nextLine += isQuoted ? 1 + quoted.breaks() : 1;
        return true;
      }
      window.fill();
    }
    position = window.position();
    return false;
  }

  /** Steps to the first record at or after a byte of the file, and counts lines from there. */
  final void skipTo(long from) throws IOException {
    if (window.position() > 0) {
      skipLine();
    }
    while (window.position() < from && next()) {
      // Reading the records is what tells a line end from a line break in a quoted cell.
    }
    nextLine = 1;
  }

  /** The place in the file of the next record. */
  final long nextPosition() {
    return window.position();
  }

  final boolean sawQuotes() {
    return sawQuotes;
  }

  private void skipLine() throws IOException {
    int at;
    do {
      window.fill();
      at = window.at;
      while (!ByteWindow.isLineEnd(window.bytes[at])) {
        at++;
      }
    } while (window.isShortAt(at));
    window.at = window.afterLineEnd(at);
  }

  private int scan() {
    byte[] bytes = window.bytes;
    long delimiters = ONES * delimiter;
    int cell = window.at;
    isQuoted = false;
    cells.view(bytes);
    for (int word = cell; ; word += Long.BYTES) {
      for (long hits = hits((long) LONGS.get(bytes, word), delimiters);
          hits != 0;
          hits &= hits - 1) {
        int at = word + (Long.numberOfTrailingZeros(hits) >>> 3);
        byte b = bytes[at];
        if (ByteWindow.isLineEnd(b)) {
          cells.addSlice(cell, at);
          return at;
        } else if (b == delimiter) {
          cells.addSlice(cell, at);
          cell = at + 1;
        } else if (b == '"' && delimiter != '\n') {
          isQuoted = true;
          sawQuotes = true;
          return quoted.scan(cells);
        }
      }
    }
  }

  /** Marks every delimiter, quote and byte up to a carriage return, and now and then another. */
  private static long hits(long word, long delimiters) {
    long isDelimiter = word ^ delimiters;
    long isQuote = word ^ (ONES * '"');
    long low = (word - ONES * ('\r' + 1)) | (isDelimiter - ONES) | (isQuote - ONES);
    return low & ~word & TOPS;
  }

  @Override
  public final Cells cells() {
    return cells;
  }

  @Override
  public final long line() {
    return line;
  }

  @Override
  public final long position() {
    return position;
  }

  @Override
  public final @Nullable String defect() {
    return isQuoted && quoted.unclosed() ? "a quote is never closed" : null;
  }

  @Override
  public final boolean unterminated() {
    return end == window.limit;
  }

  @Override
  public final String text() {
    return cells.decode(window.bytes, start, end);
  }

  @Override
  public final void close() throws IOException {
    window.close();
  }
}
