package io.tagwatch.pipeline.history;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.UnsynchronizedByteArrayInputStream;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;

/** Stores a list of pieces as one after another. */
final class PieceLists {
  private PieceLists() {}

  interface Reader<T> {
    T read(DataInput in) throws IOException;
  }

  interface Writer<T> {
    void write(T item, DataOutput out) throws IOException;
  }

  static <T> List<T> read(byte[] bytes, Reader<T> reader) {
    List<T> items = new ArrayList<>();
    try (DataInputStream in =
        new DataInputStream(
            new UnsynchronizedByteArrayInputStream.Builder().setByteArray(bytes).get())) {
      while (in.available() > 0) {
        items.add(reader.read(in));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return items;
  }

  static <T> byte[] write(List<T> items, Writer<T> writer) {
    UnsynchronizedByteArrayOutputStream bytes = UnsynchronizedByteArrayOutputStream.builder().get();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (T item : items) {
        writer.write(item, out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
