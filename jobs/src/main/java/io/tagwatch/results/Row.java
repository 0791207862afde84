package io.tagwatch.results;

import io.tagwatch.incidents.Incident;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.series.Span;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One row of a result table, with cells of the Java types that {@link Column.Type} names. */
public final class Row {
  private final Table table;
  private final @Nullable Object[] cells;

  private Row(Table table, @Nullable Object[] cells) {
    this.table = table;
    this.cells = cells;
  }

  /** Takes one cell for each column. A number that is not finite becomes null. */
  public static Row of(Table table, @Nullable Object... cells) {
    if (cells.length != table.columns().size()) {
      throw new IllegalArgumentException(table + " has no room for " + Arrays.toString(cells));
    }
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Double number && !Double.isFinite(number)) {
        cells[i] = null;
      }
    }
    return new Row(table, cells);
  }

  public Table table() {
    return table;
  }

  public @Nullable Object cell(int column) {
    return cells[column];
  }

  /** The cell of a column that is never null. */
  public <T> T cell(String column, Class<T> type) {
    return find(column, type).orElseThrow(() -> new NullPointerException(column));
  }

  /** The cell of a column; empty if it is null. */
  public <T> Optional<T> find(String column, Class<T> type) {
    return Optional.ofNullable(type.cast(cells[table.indexOf(column)]));
  }

  /** The signal, asset, file or run that the row is about. */
  public String subject() {
    return (String) Objects.requireNonNull(cells[0]);
  }

  /** The time, or line, that orders the row among those of its subject. */
  public long order() {
    return cells[table.orderColumn()] instanceof Long order ? order : 0;
  }

  /**
   * The last time whose judgement bears on the row: its end if it can go on, and else its {@link
   * #order}.
   */
  public long reach() {
    if (table.upkeep() != Table.Upkeep.BY_END
        || (table == Table.INCIDENTS
            && cell("kind", String.class).equals(Incident.Kind.PROCESS.label()))) {
      return order();
    }
    return table == Table.DRIFTS && cell("provisional", Boolean.class)
        ? Span.ALL.end() - 1
        : cell("end_ts", Long.class);
  }

  void writeTo(ByteWriter out) {
    for (int i = 0; i < cells.length; i++) {
      Object cell = cells[i];
      out.count(cell == null ? 0 : 1);
      if (cell != null) {
        writeCell(table.columns().get(i).type(), cell, out);
      }
    }
  }

  static Row read(Table table, ByteReader in) {
    @Nullable Object[] cells = new Object[table.columns().size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = in.count() == 0 ? null : readCell(table.columns().get(i).type(), in);
    }
    return new Row(table, cells);
  }

  private static void writeCell(Column.Type type, Object cell, ByteWriter out) {
    switch (type) {
      case TEXT -> out.text((String) cell);
      case TIME, COUNT -> out.count((Long) cell);
      case NUMBER -> out.number((Double) cell);
      case FLAG -> out.count((Boolean) cell ? 1 : 0);
      case TEXTS ->
          Arrays.stream((String[]) cell).forEach(out.count(((String[]) cell).length)::text);
      case NUMBERS -> out.numbers((double[]) cell);
    }
  }

  private static Object readCell(Column.Type type, ByteReader in) {
    return switch (type) {
      case TEXT -> in.text();
      case TIME, COUNT -> in.count();
      case NUMBER -> in.number();
      case FLAG -> in.count() == 1;
      case TEXTS -> {
        String[] texts = new String[in.size()];
        Arrays.setAll(texts, i -> in.text());
        yield texts;
      }
      case NUMBERS -> in.numbers();
    };
  }
}
