package io.tagwatch.pipeline.stages;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.plan.NewCoverage;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import scala.Tuple2;

/**
 * What one partition of the intake's shuffle reports to the driver: some parts and some signals.
 */
record IntakeSummary(List<Part> parts, NewCoverage signals) implements Serializable {
  /**
   * The counts of one part of a file.
   *
   * @param key its file's number, and its place in the file
   * @param undecided those of the rejected rows whose time is ambiguous
   * @param signals how many it names
   * @param extent from its first sample to just past its last
   */
  record Part(
      long key, long lines, long rejected, long undecided, long samples, int signals, Span extent)
      implements Serializable {

    int file() {
      return (int) (key >>> 32);
    }

    byte[] toRecord() {
      ByteWriter out = new ByteWriter().count(key).count(lines).count(rejected).count(undecided);
      out.count(samples).count(signals).time(extent.start()).time(extent.end());
      return CoverageRecord.pack(String.valueOf(key), CoverageRecord.PART, out.toBytes());
    }

    private static Part read(ByteReader in) {
      return new Part(
          in.count(),
          in.count(),
          in.count(),
          in.count(),
          in.count(),
          in.size(),
          new Span(in.time(), in.time()));
    }
  }

  static IntakeSummary of(Iterator<Tuple2<Long, byte[]>> sorted, Periods periods) {
    IntakeSummary summary = new IntakeSummary(new ArrayList<>(), new NewCoverage());
    for (SortedGroups groups = new SortedGroups(sorted); groups.hasNext(); ) {
      List<CoverageRecord> records = CoverageRecord.unpack(groups.take(groups.nextKey()));
      for (String name : records.stream().map(one -> one.name).distinct().toList()) {
        for (byte[] part : CoverageRecord.bodies(name, CoverageRecord.PART, records)) {
          summary.parts.add(Part.read(new ByteReader(part)));
        }
        summary.signals.addSignal(
            name, CoverageRecord.bodies(name, CoverageRecord.DELIVERIES, records), periods);
      }
    }
    return summary;
  }
}
