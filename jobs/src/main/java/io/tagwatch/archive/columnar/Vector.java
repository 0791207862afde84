package io.tagwatch.archive.columnar;

import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Kind;
import java.util.Arrays;
import org.apache.parquet.io.api.Binary;

/** One column of a batch of rows, reused for the next batch. */
public final class Vector {
  /** In place of a dictionary id, for text that is in no dictionary. */
  public static final long NO_ID = -1;

  final long[] bits;
  final boolean[] missing;
  final Binary[] texts;
  Binary[] dictionary = new Binary[0];

  private final Kind kind;

  Vector(Kind kind, int capacity) {
    this.kind = kind;
    this.bits = new long[capacity];
    this.missing = new boolean[capacity];
    this.texts = new Binary[kind == Kind.TEXT ? capacity : 0];
  }

  public Kind kind() {
    return kind;
  }

  /** Each row's cell as {@link Cells} has it; for text, its id in the row group's dictionary. */
  public long[] bits() {
    return bits;
  }

  /** Which rows are null. */
  public boolean[] missing() {
    return missing;
  }

  public int dictionarySize() {
    return dictionary.length;
  }

  /** Copies one row's cell into cells that were just cleared. */
  public void put(int row, Cells cells, int column) {
    if (missing[row]) {
      return;
    }
    if (kind != Kind.TEXT) {
      cells.set(column, kind, bits[row]);
      return;
    }
    byte[] text = (bits[row] == NO_ID ? texts[row] : dictionary[(int) bits[row]]).getBytesUnsafe();
    cells.setText(column, text, 0, text.length);
  }

  /** Moves values that stand packed at {@code from} out to the rows whose level is {@code full}. */
  void spread(int from, int[] levels, int rows, int values, int full) {
    for (int row = rows - 1, value = from + values; row >= 0; row--) {
      missing[from + row] = levels[row] != full;
      if (levels[row] == full) {
        bits[from + row] = bits[--value];
        if (kind == Kind.TEXT) {
          texts[from + row] = texts[value];
        }
      }
    }
  }

  void markPresent(int from, int rows) {
    Arrays.fill(missing, from, from + rows, false);
  }
}
