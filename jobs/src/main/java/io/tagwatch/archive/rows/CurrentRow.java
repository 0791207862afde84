package io.tagwatch.archive.rows;

import org.jspecify.annotations.Nullable;

/** The row that a reader stands on. */
public interface CurrentRow {
  Cells cells();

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
}
