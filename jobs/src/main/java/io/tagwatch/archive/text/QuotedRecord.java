package io.tagwatch.archive.text;

import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Limits;

/**
 * Scans a record that has quotes in it. A quote opens a cell only at its start, and closes it only
 * before a delimiter or a line end; any other is text. So a stray quote spoils one line at most.
 */
final class QuotedRecord {
  static final int SHORT = -1;
  private static final int NOT_QUOTED = -2;

  private final ByteWindow window;
  private final byte delimiter;
  private byte[] unquoted = new byte[0];
  private int used;
  private int breaks;
  private boolean unclosed;

  QuotedRecord(ByteWindow window, byte delimiter) {
    this.window = window;
    this.delimiter = delimiter;
  }

  /** Fills the cells, and returns the index of the record's line end or {@link #SHORT}. */
  int scan(Cells cells) {
    if (unquoted.length < window.bytes.length) {
      unquoted = new byte[window.bytes.length];
    }
    cells.view(unquoted);
    used = 0;
    breaks = 0;
    unclosed = false;
    for (int at = window.at; ; at++) {
      int start = used;
      int end = quotedCell(at);
      if (end == NOT_QUOTED) {
        used = start;
        end = plainCell(at);
      }
      if (end == SHORT || window.isShortAt(end)) {
        return SHORT;
      }
      cells.addSlice(start, used);
      if (ByteWindow.isLineEnd(window.bytes[end])) {
        return end;
      }
      at = end;
    }
  }

  /** The line breaks within the record's cells. */
  int breaks() {
    return breaks;
  }

  boolean unclosed() {
    return unclosed;
  }

  private int plainCell(int at) {
    for (; !isCellEnd(at); at++) {
      unquoted[used++] = window.bytes[at];
    }
    return at;
  }

  private int quotedCell(int from) {
    byte[] bytes = window.bytes;
    int at = skipSpaces(from);
    at += bytes[at] == '=' ? 1 : 0; // ="007" is how spreadsheets are told to keep text as it is.
    if (bytes[at++] != '"') {
      return NOT_QUOTED;
    }
    int lines = 0;
    int firstBreak = Integer.MAX_VALUE;
    for (; at < window.limit && at - firstBreak < Limits.QUOTED_BYTES; at++) {
      if (bytes[at] == '"' && bytes[++at] != '"') {
        return close(skipSpaces(at), lines);
      }
      if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n')) {
        lines++;
        firstBreak = Math.min(firstBreak, at);
      }
      unquoted[used++] = bytes[at];
    }
    if (window.isShortAt(at)) {
      return SHORT;
    }
    unclosed = true;
    return NOT_QUOTED;
  }

  private int close(int end, int lines) {
    if (isCellEnd(end)) {
      breaks += lines;
      return end;
    }
    unclosed |= lines > 0;
    return NOT_QUOTED;
  }

  private int skipSpaces(int at) {
    while (window.bytes[at] == ' ' && delimiter != ' ') {
      at++;
    }
    return at;
  }

  private boolean isCellEnd(int at) {
    return window.bytes[at] == delimiter || ByteWindow.isLineEnd(window.bytes[at]);
  }
}
