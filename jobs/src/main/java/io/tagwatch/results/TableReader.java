package io.tagwatch.results;

import io.tagwatch.store.Folder;
import java.io.Closeable;
import java.io.IOException;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one stored table file. A column that the file lacks reads as null. */
public final class TableReader implements Closeable {
  private final Table table;
  private final ParquetFileReader parquet;
  private final MessageType schema;
  private @Nullable RecordReader<Row> records;
  private long left;

  public TableReader(Folder results, TableFile file) throws IOException {
    table = file.table();
    parquet =
        new ParquetFileReader(
            new Source(results, file.name()), HadoopReadOptions.builder(results.hadoop()).build());
    schema = parquet.getFileMetaData().getSchema();
  }

  /** The next row, or null at the end. */
  public @Nullable Row next() throws IOException {
    while (records == null || left == 0) {
      PageReadStore pages = parquet.readNextRowGroup();
      if (pages == null) {
        return null;
      }
      left = pages.getRowCount();
      records =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(pages, new RowAssembler(table, schema));
    }
    left--;
    return records.read();
  }

  @Override
  public void close() throws IOException {
    parquet.close();
  }

  private record Source(Folder folder, String name) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return folder.size(name);
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(folder.open(name));
    }
  }
}
