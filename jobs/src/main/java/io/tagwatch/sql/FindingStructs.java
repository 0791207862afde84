package io.tagwatch.sql;

import io.tagwatch.results.Column;
import io.tagwatch.results.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A table's rows as structs, less the columns that bare samples cannot give. */
final class FindingStructs {
  private static final Set<String> ABSENT =
      Set.of("signal", "partner", "origin", "incident_id", "state_before", "state_after");

  private FindingStructs() {}

  static StructType structOf(Table table) {
    StructField[] fields = StructType.fromDDL(table.ddl()).fields();
    return new StructType(present(table).mapToObj(i -> fields[i]).toArray(StructField[]::new));
  }

  static DataType arrayOf(Table table) {
    return DataTypes.createArrayType(structOf(table));
  }

  static Row struct(io.tagwatch.results.Row row) {
    return struct(row, present(row.table()));
  }

  /** With every column, for a function that is given several signals by name. */
  static DataType arrayOfNamed(Table table) {
    return DataTypes.createArrayType(StructType.fromDDL(table.ddl()));
  }

  static Row named(io.tagwatch.results.Row row) {
    return struct(row, IntStream.range(0, row.table().columns().size()));
  }

  private static Row struct(io.tagwatch.results.Row row, IntStream wanted) {
    List<Column> columns = row.table().columns();
    return RowFactory.create(wanted.mapToObj(i -> value(columns.get(i), row.cell(i))).toArray());
  }

  private static IntStream present(Table table) {
    return IntStream.range(0, table.columns().size())
        .filter(i -> !ABSENT.contains(table.columns().get(i).name()));
  }

  private static @Nullable Object value(Column column, @Nullable Object cell) {
    return column.type() == Column.Type.TIME && cell instanceof Long micros
        ? Instant.EPOCH.plus(micros, ChronoUnit.MICROS)
        : cell;
  }
}
