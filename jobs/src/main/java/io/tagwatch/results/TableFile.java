package io.tagwatch.results;

import io.tagwatch.series.Span;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;

/**
 * One file of a table: {@code TABLE/2024-03.parquet} for a month in UTC, {@code TABLE/open.parquet}
 * for the rows that have no end yet, {@code TABLE/all.parquet} for a table that is one file, and
 * {@code TABLE/empty.parquet}, which has no rows and gives readers the schema.
 */
public record TableFile(Table table, String part) {
  private static final String ALL = "all";
  private static final String OPEN = "open";
  private static final Span OPEN_SPAN = new Span(Span.ALL.end() - 1, Span.ALL.end());
  private static final String EMPTY = "empty";
  private static final String EXTENSION = ".parquet";

  public static TableFile schemaOf(Table table) {
    return new TableFile(table, EMPTY);
  }

  public static TableFile holding(Row row) {
    return switch (row.table().upkeep()) {
      case BY_FILE, WHOLE -> new TableFile(row.table(), ALL);
      case BY_BLOCK, BY_HISTORY, BY_END, APPEND -> {
        long time = row.reach();
        yield new TableFile(
            row.table(),
            OPEN_SPAN.contains(time)
                ? OPEN
                : YearMonth.from(LocalDate.ofEpochDay(Math.floorDiv(time, Span.DAY))).toString());
      }
    };
  }

  public static TableFile named(String name) {
    int slash = name.indexOf('/');
    return new TableFile(
        Table.valueOf(name.substring(0, slash).toUpperCase(Locale.ROOT)),
        name.substring(slash + 1, name.length() - EXTENSION.length()));
  }

  /** The path within the results. */
  public String name() {
    return table.sqlName() + "/" + part + EXTENSION;
  }

  public boolean isSchemaOnly() {
    return part.equals(EMPTY);
  }

  /** The times that its rows can {@linkplain Row#reach reach}. */
  public Span span() {
    if (part.equals(ALL) || isSchemaOnly()) {
      return Span.ALL;
    } else if (part.equals(OPEN)) {
      return OPEN_SPAN;
    }
    LocalDate first = YearMonth.parse(part).atDay(1);
    return new Span(first.toEpochDay() * Span.DAY, first.plusMonths(1).toEpochDay() * Span.DAY);
  }
}
