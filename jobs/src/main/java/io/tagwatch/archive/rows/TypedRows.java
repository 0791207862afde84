package io.tagwatch.archive.rows;

/** Rows that a reader copies into typed cells, and counts itself. */
public abstract class TypedRows implements Rows {
  protected final Cells cells = new Cells();
  protected long line;

  protected TypedRows() {}

  @Override
  public final Cells cells() {
    return cells;
  }

  @Override
  public final long line() {
    return line;
  }
}
