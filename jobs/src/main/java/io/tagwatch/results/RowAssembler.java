package io.tagwatch.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Makes rows of what {@link ParquetRows} wrote, with no object for each number of a list. */
final class RowAssembler extends RecordMaterializer<Row> {
  private final Table table;
  private final GroupConverter root;
  private @Nullable Object[] cells = {};

  /** Takes the schema of a file, which may lack the table's newer columns. */
  RowAssembler(Table table, MessageType schema) {
    this.table = table;
    List<Converter> fields =
        schema.getFields().stream()
            .map(field -> converterOf(table.indexOf(field.getName())))
            .toList();
    root = new Nest(fields, () -> cells = new Object[table.columns().size()], () -> {});
  }

  @Override
  public Row getCurrentRecord() {
    return Row.of(table, cells);
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  private Converter converterOf(int column) {
    return switch (table.columns().get(column).type()) {
      case TEXT, TIME, COUNT, NUMBER, FLAG -> new Values(value -> cells[column] = value);
      case TEXTS -> {
        List<Object> texts = new ArrayList<>();
        yield list(
            new Values(texts::add),
            texts::clear,
            () -> cells[column] = texts.toArray(String[]::new));
      }
      case NUMBERS -> {
        Numbers numbers = new Numbers();
        yield list(numbers, numbers::clear, () -> cells[column] = numbers.all.build().toArray());
      }
    };
  }

  private static Converter list(Converter element, Runnable start, Runnable end) {
    return new Nest(List.of(new Nest(List.of(element), () -> {}, () -> {})), start, end);
  }

  private static final class Nest extends GroupConverter {
    private final List<Converter> fields;
    private final Runnable start;
    private final Runnable end;

    Nest(List<Converter> fields, Runnable start, Runnable end) {
      this.fields = fields;
      this.start = start;
      this.end = end;
    }

    @Override
    public Converter getConverter(int field) {
      return fields.get(field);
    }

    @Override
    public void start() {
      start.run();
    }

    @Override
    public void end() {
      end.run();
    }
  }

  private static final class Values extends PrimitiveConverter {
    private final Consumer<Object> taker;

    Values(Consumer<Object> taker) {
      this.taker = taker;
    }

    @Override
    public void addBinary(Binary value) {
      taker.accept(value.toStringUsingUTF8());
    }

    @Override
    public void addBoolean(boolean value) {
      taker.accept(value);
    }

    @Override
    public void addDouble(double value) {
      taker.accept(value);
    }

    @Override
    public void addLong(long value) {
      taker.accept(value);
    }
  }

  private static final class Numbers extends PrimitiveConverter {
    private DoubleStream.Builder all = DoubleStream.builder();

    void clear() {
      all = DoubleStream.builder();
    }

    @Override
    public void addDouble(double value) {
      all.add(value);
    }
  }
}
