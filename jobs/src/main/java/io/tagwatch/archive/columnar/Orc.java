package io.tagwatch.archive.columnar;

import io.tagwatch.archive.rows.Format;
import io.tagwatch.archive.rows.Limits;
import io.tagwatch.archive.rows.Refusal;
import io.tagwatch.archive.rows.Rows;
import io.tagwatch.archive.rows.Storage;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.RecordReaderImpl;
import org.jspecify.annotations.Nullable;

/**
 * An ORC file's plain top-level columns.
 *
 * @param zone the writer's zone if that was Spark, which stores instants as its wall-clock times
 */
public record Orc(List<String> header, @Nullable ZoneId zone, List<String> notes)
    implements Format {
  public static final String MAGIC = "ORC";

  /** The attribute in which Spark keeps a column's own type. */
  static final String SPARK_TYPE = "spark.sql.catalyst.type";

  public static Orc of(Storage file) throws IOException {
    try (Reader reader = reader(file)) {
      TypeDescription schema = reader.getSchema();
      List<String> header = new ArrayList<>();
      List<String> notes = new ArrayList<>();
      for (int i = 0; i < schema.getChildren().size(); i++) {
        String name = schema.getFieldNames().get(i);
        if (schema.getChildren().get(i).getCategory().isPrimitive()) {
          header.add(name);
        } else {
          notes.add("column " + Refusal.quote(name) + " is nested, and is left out");
        }
      }
      Limits.checkColumns(header.size());
      return new Orc(header, sparkZone(reader), notes);
    }
  }

  private static @Nullable ZoneId sparkZone(Reader reader) throws IOException {
    boolean hasInstants =
        reader.hasMetadataValue("org.apache.spark.version")
            && reader.getSchema().getChildren().stream()
                .anyMatch(type -> type.getCategory() == TypeDescription.Category.TIMESTAMP);
    if (!hasInstants || reader.getStripes().isEmpty()) {
      return null;
    }
    try (RecordReader rows = reader.rows(reader.options().range(0, 0))) {
      StripeInformation first = reader.getStripes().get(0);
      String zone = ((RecordReaderImpl) rows).readStripeFooter(first).getWriterTimezone();
      return zone.isEmpty() ? null : ZoneId.of(zone, ZoneId.SHORT_IDS);
    }
  }

  /** Times come as the writer's wall clock showed them, whatever the zone of this machine. */
  private static Reader reader(Storage file) throws IOException {
    return OrcFile.createReader(
        file.path(),
        OrcFile.readerOptions(file.hadoop())
            .filesystem(file.fileSystem())
            .useUTCTimestamp(true)
            .convertToProlepticGregorian(true));
  }

  @Override
  public String describe() {
    return "ORC";
  }

  @Override
  public Rows open(Storage file, long from, long to, IntPredicate wanted) throws IOException {
    Reader reader = reader(file);
    try {
      long ownRows =
          reader.getStripes().stream()
              .filter(stripe -> stripe.getOffset() >= from && stripe.getOffset() < to)
              .mapToLong(StripeInformation::getNumberOfRows)
              .sum();
      return new OrcRows(reader, reader.rows(reader.options().range(from, file.size())), ownRows);
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  @Override
  public boolean splittable() {
    return true;
  }

  @Override
  public int weight() {
    return 4;
  }
}
