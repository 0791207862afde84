package io.tagwatch.archive.rows;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of one part of a table, which can go on into the parts after it. */
public interface Rows extends Closeable {
  /** Steps to the next row, blank ones included; false at the end of the table. */
  boolean next() throws IOException;

  Cells cells();

  /** The line on which this row begins, from 1 in this part; at the end, one past the last. */
  long line();

  /** Whether this row belongs to a later part. */
  default boolean pastEnd() {
    return false;
  }

  /** The byte at which this row begins, in formats where parts may begin at any row. */
  default long position() {
    return 0;
  }

  /** Why this row is malformed, if it is. */
  default @Nullable String defect() {
    return null;
  }

  /** Whether the file ends in this row with no line end, as a file that was cut short does. */
  default boolean unterminated() {
    return false;
  }

  /** The row as the user would see it in the file. */
  default String text() {
    return String.join(",", cells().texts());
  }

  @Override
  default void close() throws IOException {}
}
