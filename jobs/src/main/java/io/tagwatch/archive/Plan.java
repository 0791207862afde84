package io.tagwatch.archive;

import io.tagwatch.archive.rows.Format;
import java.io.Serializable;
import java.util.List;

/** How files are to be read, before they are cut into parts. See {@link ReadPlan}. */
record Plan(
    List<Item> items,
    List<String> notes,
    List<String> skipped,
    String remembered,
    boolean rereadAll) {

  /**
   * One table of one file.
   *
   * @param number its place among the file's tables
   */
  record Item(SourceFile file, int number, Format format, Reading reading)
      implements Serializable {}
}
