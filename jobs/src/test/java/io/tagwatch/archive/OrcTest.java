package io.tagwatch.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.junit.jupiter.api.Test;

class OrcTest extends InFolder {
  @Test
  void stripesAreReadInPartsAndZonelessTimesInTheStatedZone() throws IOException {
    Path file = writeStripes();

    Read whole = Read.of(file, "time-zone=+01:00");
    Read parts = Read.of(file, "time-zone=+01:00", "split-bytes=200");

    assertThat(whole.samples()).hasSize(500).startsWith("A 2024-01-15T12:05:00.000250Z 0.0");
    assertThat(parts.readers).hasSizeGreaterThan(4);
    assertThat(parts.all).isEqualTo(whole.all);
    assertThat(parts.lines.values()).containsExactly(500L);
  }

  @Test
  void truncatedFileIsNamed() throws IOException {
    byte[] bytes = Files.readAllBytes(writeStripes());

    assertRefused(write("cut.orc", Arrays.copyOf(bytes, bytes.length - 50)))
        .contains("cut.orc cannot be read");
  }

  private Path writeStripes() throws IOException {
    Path file = folder.resolve("plant.orc");
    TypeDescription schema = TypeDescription.fromString("struct<ts:timestamp,A:double>");
    OrcFile.WriterOptions options =
        OrcFile.writerOptions(Read.HADOOP).setSchema(schema).useUTCTimestamp(true);
    try (Writer writer =
        OrcFile.createWriter(new org.apache.hadoop.fs.Path(file.toUri()), options)) {
      VectorizedRowBatch batch = schema.createRowBatch();
      TimestampColumnVector times = (TimestampColumnVector) batch.cols[0];
      for (int i = 0; i < 500; i++) {
        times.time[batch.size] = 1_705_323_900_000L + 1000L * i;
        times.nanos[batch.size] = 250_000;
        ((DoubleColumnVector) batch.cols[1]).vector[batch.size++] = i;
        if (batch.size == 100) {
          writer.addRowBatch(batch);
          writer.writeIntermediateFooter();
          batch.reset();
        }
      }
    }
    return file;
  }
}
