package io.tagwatch.results;

import io.tagwatch.series.Span;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;

/**
 * One file of a table: {@code TABLE/2024-03.parquet} for a month in UTC, {@code TABLE/all.parquet}
 * for a table that is one file, and {@code TABLE/empty.parquet}, which has no rows and gives
 * readers the schema.
 */
public record TableFile(Table table, String part) {
  private static final String ALL = "all";
  private static final String EMPTY = "empty";
  private static final String EXTENSION = ".parquet";

  public static TableFile schemaOf(Table table) {
    return new TableFile(table, EMPTY);
  }

  public static TableFile holding(Row row) {
    return switch (row.table().upkeep()) {
      case BY_FILE, WHOLE -> new TableFile(row.table(), ALL);
      case BY_BLOCK, BY_HISTORY, APPEND -> {
        LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(row.order(), Span.DAY));
        yield new TableFile(row.table(), YearMonth.from(day).toString());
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

  /** The times that its rows can have. */
  public Span span() {
    if (part.equals(ALL) || isSchemaOnly()) {
      return Span.ALL;
    }
    LocalDate first = YearMonth.parse(part).atDay(1);
    return new Span(first.toEpochDay() * Span.DAY, first.plusMonths(1).toEpochDay() * Span.DAY);
  }
}
