package io.tagwatch.pipeline.stages;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pipeline.shuffle.TaggedOutput;

/**
 * What became of the samples that a run read, and how often a method failed.
 *
 * @param bad distinct samples of bad quality, with no number, or with a sentinel
 * @param duplicate samples at a time for which the signal has another
 */
public record SampleCounts(
    long used, long bad, long duplicate, long failures, ConflictTally conflicts) {
  public static final SampleCounts NONE = new SampleCounts(0, 0, 0, 0);

  SampleCounts(long used, long bad, long duplicate, long failures) {
    this(used, bad, duplicate, failures, ConflictTally.NONE);
  }

  public SampleCounts plus(SampleCounts other) {
    return new SampleCounts(
        used + other.used,
        bad + other.bad,
        duplicate + other.duplicate,
        failures + other.failures,
        conflicts.plus(other.conflicts));
  }

  public long samples() {
    return used + bad + duplicate;
  }

  TaggedOutput toOutput() {
    ByteWriter out = new ByteWriter().count(used).count(bad).count(duplicate).count(failures);
    conflicts.writeTo(out);
    return TaggedOutput.of(TaggedOutput.Kind.SUMMARY, 0, out.toBytes());
  }

  static SampleCounts read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    return new SampleCounts(in.count(), in.count(), in.count(), in.count(), ConflictTally.read(in));
  }
}
