package io.tagwatch.report;

import io.tagwatch.series.Span;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Row;

/** One row of a result table, with its times in microseconds and a stand-in for each null. */
record Fields(Row row) {
  String text(String name) {
    return Objects.toString(row.getAs(name), "");
  }

  double number(String name) {
    return row.getAs(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  long whole(String name) {
    return row.getAs(name) instanceof Long whole ? whole : 0;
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

  private List<?> list(String name) {
    return has(name) ? row.getList(row.fieldIndex(name)) : List.of();
  }
}
