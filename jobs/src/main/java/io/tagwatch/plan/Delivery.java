package io.tagwatch.plan;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import java.util.ArrayList;
import java.util.List;

/**
 * What one part of a newly read file holds of one signal.
 *
 * @param unit as the file gives it; may be empty
 * @param otherUnits those that some rows give in its place. They never become the signal's.
 */
public record Delivery(Coverage coverage, String unit, List<String> otherUnits) {
  /** Adds it to a batch. */
  public void writeTo(ByteWriter out) {
    out.bytes(Coverage.writeAll(List.of(coverage))).text(unit).count(otherUnits.size());
    otherUnits.forEach(out::text);
  }

  static List<Delivery> readAll(List<byte[]> batches) {
    List<Delivery> all = new ArrayList<>();
    for (byte[] batch : batches) {
      for (ByteReader in = new ByteReader(batch); in.hasMore(); ) {
        Coverage coverage = Coverage.readAll(in.bytes()).get(0);
        String unit = in.text();
        List<String> others = new ArrayList<>();
        for (int left = in.size(); left > 0; left--) {
          others.add(in.text());
        }
        all.add(new Delivery(coverage, unit, others));
      }
    }
    return all;
  }
}
