package io.tagwatch.archive.text;

import io.tagwatch.archive.rows.Limits;
import io.tagwatch.archive.rows.Refusal;
import io.tagwatch.archive.rows.Storage;
import java.io.IOException;

/**
 * The records that begin in a range of a file's bytes.
 *
 * <p>To know whether a line end lies within quotes, a part starts scanning well before its range,
 * further than a quoted cell may reach. The part before it, which knows the truth, checks that the
 * two agree on where one ends and the other begins.
 */
final class CsvPart extends CsvScanner {
  private static final int RUN_UP = 8 * Limits.QUOTED_BYTES;

  private final Storage file;
  private final Encoding encoding;
  private final char delimiter;
  private final long to;
  private boolean started;
  private boolean pastEnd;

  private CsvPart(ByteWindow window, Storage file, Encoding encoding, char delimiter, long to) {
    super(window, delimiter, encoding.fallback());
    this.file = file;
    this.encoding = encoding;
    this.delimiter = delimiter;
    this.to = to;
  }

  static CsvPart open(Storage file, Encoding encoding, char delimiter, long from, long to)
      throws IOException {
    long start = Math.max(0, from - RUN_UP);
    ByteWindow window = new ByteWindow(encoding.open(file, start), start);
    CsvPart part = new CsvPart(window, file, encoding, delimiter, to);
    try {
      part.skipTo(from);
      part.started = true;
      return part;
    } catch (IOException | RuntimeException e) {
      part.close();
      throw e;
    }
  }

  @Override
  public boolean next() throws IOException {
    if (started && !pastEnd && nextPosition() >= to) {
      pastEnd = true;
      checkHandOver();
    }
    return super.next();
  }

  @Override
  public boolean pastEnd() {
    return pastEnd;
  }

  private void checkHandOver() throws IOException {
    if (!sawQuotes()) {
      return;
    }
    try (CsvPart next = open(file, encoding, delimiter, to, Long.MAX_VALUE)) {
      if (next.nextPosition() != nextPosition()) {
        throw new Refusal(
            "its quoted line breaks do not let the file be read in parts. Set input.split-bytes to "
                + file.size()
                + ".");
      }
    }
  }
}
