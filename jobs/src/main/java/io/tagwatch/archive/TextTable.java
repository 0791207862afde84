package io.tagwatch.archive;

import java.util.List;

/** A small CSV file, such as the signal list, read as tolerantly as the archive. */
public final class TextTable {
  private TextTable() {}

  /** Reads a table whose header has the column {@code keyColumn}. */
  public static TextTable read(
      String file, byte[] bytes, String keyColumn, InputSettings settings) {
    throw new UnsupportedOperationException();
  }

  /** The headers that are none of {@code known}, as the file spells them. */
  public List<String> columnsOtherThan(List<String> known) {
    throw new UnsupportedOperationException();
  }

  public boolean has(String column) {
    throw new UnsupportedOperationException();
  }

  public List<Line> lines() {
    throw new UnsupportedOperationException();
  }

  /** One row. Columns are found whatever their case and spacing. */
  public interface Line {
    /** The file and line, to begin a message with. */
    String where();

    /** The trimmed cell; empty if the column is absent. */
    String text(String column);

    /** The cell as a number; NaN if it is empty. Throws a UsageException if it is no number. */
    double number(String column);
  }
}
