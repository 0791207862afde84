package io.tagwatch.archive.rows;

import java.io.Closeable;
import java.io.IOException;

/** A cursor over the rows of one part of a table, which can go on into the parts after it. */
public interface Rows extends CurrentRow, Closeable {
  /** Steps to the next row, blank ones included; false at the end of the table. */
  boolean next() throws IOException;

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

  @Override
  default void close() throws IOException {}
}
