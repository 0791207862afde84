package io.tagwatch.report;

import io.tagwatch.series.Span;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** One row of a table or a view, with its times in microseconds and a stand-in for each null. */
record Fields(Row row) {
  String text(String name) {
    return Objects.toString(row.getAs(name), "");
  }

  double number(String name) {
    return row.getAs(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  long whole(String name) {
    Instant time = instant(name);
    if (time != null) {
      return time.getEpochSecond() * Span.SECOND + time.getNano() / 1_000;
    }
    return row.getAs(name) instanceof Number whole ? whole.longValue() : 0;
  }

  /** A time of a view's row. */
  @Nullable Instant instant(String name) {
    return row.getAs(name) instanceof Instant time ? time : null;
  }

  boolean flag(String name) {
    return row.getAs(name) instanceof Boolean flag && flag;
  }

  boolean has(String name) {
    return !row.isNullAt(row.fieldIndex(name));
  }

  Span span() {
    return new Span(whole("start_ts"), whole("end_ts"));
  }

  List<String> texts(String name) {
    return list(name).stream().map(String::valueOf).toList();
  }

  double[] numbers(String name) {
    return list(name).stream().mapToDouble(v -> v instanceof Double d ? d : Double.NaN).toArray();
  }

  /** Every column by its name, with arrays as lists. */
  Map<String, @Nullable Object> columns() {
    JsObject columns = new JsObject();
    for (StructField field : row.schema().fields()) {
      String name = field.name();
      columns.with(name, field.dataType() instanceof ArrayType ? list(name) : row.getAs(name));
    }
    return columns.build();
  }

  private List<?> list(String name) {
    return has(name) ? row.getList(row.fieldIndex(name)) : List.of();
  }
}
