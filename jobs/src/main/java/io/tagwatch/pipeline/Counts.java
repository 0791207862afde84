package io.tagwatch.pipeline;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;

/**
 * What became of the samples that a run read, and how often a method failed.
 *
 * @param bad distinct samples of bad quality, with no number, or with a sentinel
 * @param duplicate samples at a time for which the signal has another
 */
public record Counts(long used, long bad, long duplicate, long failures) {
  static final Counts NONE = new Counts(0, 0, 0, 0);

  Counts plus(Counts other) {
    return new Counts(
        used + other.used, bad + other.bad, duplicate + other.duplicate, failures + other.failures);
  }

  public long samples() {
    return used + bad + duplicate;
  }

  Parcel toParcel() {
    ByteWriter out = new ByteWriter().count(used).count(bad).count(duplicate).count(failures);
    return Parcel.of(Parcel.Kind.SUMMARY, 0, out.toBytes());
  }

  static Counts read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    return new Counts(in.count(), in.count(), in.count(), in.count());
  }
}
