package io.tagwatch.archive.columnar;

import io.tagwatch.archive.rows.Kind;
import io.tagwatch.archive.rows.TypedRows;
import io.tagwatch.archive.time.Times;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.TypeDescription;

/** The rows of an ORC file from one stripe on. */
final class OrcRows extends TypedRows {
  private final Reader file;
  private final RecordReader reader;
  private final long ownRows;
  private final VectorizedRowBatch batch;
  private final int[] places;
  private final Kind[] kinds;
  private final boolean[] isDate;
  private int row;

  OrcRows(Reader file, RecordReader reader, long ownRows) {
    this.file = file;
    this.reader = reader;
    this.ownRows = ownRows;
    List<TypeDescription> types = file.getSchema().getChildren();
    this.batch = file.getSchema().createRowBatch(Math.min(1024, (1 << 20) / (types.size() + 1)));
    this.places =
        IntStream.range(0, types.size())
            .filter(i -> types.get(i).getCategory().isPrimitive())
            .toArray();
    this.kinds = new Kind[places.length];
    this.isDate = new boolean[places.length];
    for (int i = 0; i < places.length; i++) {
      kinds[i] = kindOf(types.get(places[i]));
      isDate[i] = types.get(places[i]).getCategory() == TypeDescription.Category.DATE;
    }
  }

  /** The kind of a column that is stored as whole numbers or as times. */
  private static Kind kindOf(TypeDescription type) {
    return switch (type.getCategory()) {
      case BOOLEAN -> Kind.BOOLEAN;
      case DATE, TIMESTAMP -> Kind.LOCAL;
      case TIMESTAMP_INSTANT -> Kind.INSTANT;
      default ->
          "timestamp_ntz".equals(type.getAttributeValue(Orc.SPARK_TYPE))
              ? Kind.LOCAL
              : Kind.INTEGER;
    };
  }

  @Override
  public boolean next() throws IOException {
    line++;
    if (++row >= batch.size) {
      row = 0;
      if (!reader.nextBatch(batch)) {
        return false;
      }
    }
    cells.clear(places.length);
    for (int column = 0; column < places.length; column++) {
      ColumnVector vector = batch.cols[places[column]];
      int at = vector.isRepeating ? 0 : row;
      if (vector.noNulls || !vector.isNull[at]) {
        put(column, vector, at);
      }
    }
    return true;
  }

  private void put(int column, ColumnVector vector, int at) {
    if (vector instanceof DoubleColumnVector numbers) {
      cells.setNumber(column, numbers.vector[at]);
    } else if (vector instanceof BytesColumnVector texts && texts.length[at] > 0) {
      cells.setText(column, texts.vector[at], texts.start[at], texts.length[at]);
    } else if (vector instanceof TimestampColumnVector times) {
      long second = Times.scale(Math.floorDiv(times.time[at], 1000), Times.SECOND);
      cells.set(column, kinds[column], second + times.nanos[at] / 1000);
    } else if (vector instanceof LongColumnVector wholes) {
      long whole = wholes.vector[at];
      cells.set(column, kinds[column], isDate[column] ? Times.scale(whole, Times.DAY) : whole);
    } else if (vector instanceof DecimalColumnVector decimals) {
      cells.setNumber(column, Double.parseDouble(decimals.vector[at].toString()));
    }
  }

  @Override
  public boolean pastEnd() {
    return line > ownRows;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      reader.close();
    }
  }
}
