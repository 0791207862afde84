package io.tagwatch.archive.rows;

import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** How one table is stored in a file. Formats are values: equal ones are shared between files. */
public interface Format extends Serializable {
  /** The format in words, with its encoding. */
  String describe();

  /**
   * Opens the rows that belong to the bytes from {@code from} to {@code to}. Columns that are not
   * {@code wanted} may be left empty.
   */
  Rows open(Storage file, long from, long to, IntPredicate wanted) throws IOException;

  default Rows open(Storage file) throws IOException {
    return open(file, 0, Long.MAX_VALUE, column -> true);
  }

  /** The column names, if the format has them apart from its rows. */
  default @Nullable List<String> header() {
    return null;
  }

  /** Whether a part may be less than the whole file. */
  boolean splittable();

  /** About how many bytes of plain CSV take as long to read and pass on as one stored byte. */
  int weight();

  /** What the user should know about how such a file is read. */
  default List<String> notes() {
    return List.of();
  }

  /** What separates the cells, if the table is text. */
  default char delimiter() {
    return ',';
  }

  /** The zone of the wall-clock times, if the file records it. */
  default @Nullable ZoneId zone() {
    return null;
  }

  /** Which table of its file this is, as in "sheet Flows"; empty if a file holds one. */
  default String place() {
    return "";
  }
}
