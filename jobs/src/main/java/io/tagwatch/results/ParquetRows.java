package io.tagwatch.results;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import java.util.Map;
import java.util.function.IntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** How a table's columns and rows are put to Parquet. */
final class ParquetRows extends WriteSupport<Row> {
  private static final String LIST = "list";
  private static final String ELEMENT = "element";

  private final Table table;

  @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite first
  private RecordConsumer out;

  ParquetRows(Table table) {
    this.table = table;
  }

  @Override
  @SuppressWarnings("deprecation") // its successor is not in Spark 3.5's Parquet
  public WriteContext init(Configuration configuration) {
    return new WriteContext(
        new MessageType(table.sqlName(), table.columns().stream().map(ParquetRows::field).toList()),
        Map.of());
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    out = consumer;
  }

  @Override
  public void write(Row row) {
    out.startMessage();
    for (int i = 0; i < table.columns().size(); i++) {
      Column column = table.columns().get(i);
      Object cell = row.cell(i);
      if (cell != null) {
        out.startField(column.name(), i);
        writeCell(column.type(), cell);
        out.endField(column.name(), i);
      }
    }
    out.endMessage();
  }

  private static Type field(Column column) {
    LogicalTypeAnnotation text = LogicalTypeAnnotation.stringType();
    LogicalTypeAnnotation time =
        LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS);
    return switch (column.type()) {
      case TEXT -> Types.optional(BINARY).as(text).named(column.name());
      case TIME -> Types.optional(INT64).as(time).named(column.name());
      case COUNT -> Types.optional(INT64).named(column.name());
      case NUMBER -> Types.optional(DOUBLE).named(column.name());
      case FLAG -> Types.optional(BOOLEAN).named(column.name());
      case TEXTS -> Types.optionalList().requiredElement(BINARY).as(text).named(column.name());
      case NUMBERS -> Types.optionalList().requiredElement(DOUBLE).named(column.name());
    };
  }

  private void writeCell(Column.Type type, Object cell) {
    switch (type) {
      case TEXT -> out.addBinary(Binary.fromString((String) cell));
      case TIME, COUNT -> out.addLong((Long) cell);
      case NUMBER -> out.addDouble((Double) cell);
      case FLAG -> out.addBoolean((Boolean) cell);
      case TEXTS -> {
        String[] texts = (String[]) cell;
        writeList(texts.length, i -> out.addBinary(Binary.fromString(texts[i])));
      }
      case NUMBERS -> {
        double[] numbers = (double[]) cell;
        writeList(numbers.length, i -> out.addDouble(numbers[i]));
      }
    }
  }

  private void writeList(int length, IntConsumer element) {
    out.startGroup();
    if (length > 0) {
      out.startField(LIST, 0);
      for (int i = 0; i < length; i++) {
        out.startGroup();
        out.startField(ELEMENT, 0);
        element.accept(i);
        out.endField(ELEMENT, 0);
        out.endGroup();
      }
      out.endField(LIST, 0);
    }
    out.endGroup();
  }
}
