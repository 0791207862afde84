package io.tagwatch.plan;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import java.util.List;

/**
 * Divides the stored coverage by time. A <em>volume</em> holds that of the input files whose last
 * sample lies in its four weeks, and is numbered from 1970. So the volumes from any one on hold all
 * coverage from its start on. Each also holds the {@linkplain MergedCoverage#condensed condensed}
 * coverage of all earlier ones, which a run therefore need not read.
 *
 * <p>A volume has a page for each signal that it or an earlier one names. Stored layout of a page:
 * the signal, the volume's number as a time, the {@link MergedCoverage} of the earlier volumes, and
 * as bytes the signal's {@link Coverage} in each file.
 */
public final class Volumes {
  /** That of the longest block, so that a night's blocks and contexts lie in the fewest volumes. */
  private static final long LENGTH = BlockTree.LONGEST;

  /** A number before that of any volume. */
  static final long FIRST = containing(Span.ALL.start());

  /** A number after that of any volume. */
  static final long NONE = containing(Span.ALL.end()) + 1;

  private Volumes() {}

  static long containing(long time) {
    return Math.floorDiv(time, LENGTH);
  }

  /** The volume of a file with this {@linkplain Footprint#files extent}. */
  static long of(Span extent) {
    return containing(extent.end() - 1);
  }

  public static String signalOf(byte[] page) {
    return new ByteReader(page).text();
  }

  static long numberOf(byte[] page) {
    return afterSignal(page).time();
  }

  static MergedCoverage pastOf(byte[] page) {
    ByteReader in = afterSignal(page);
    var unusedNumber = in.time();
    return MergedCoverage.read(in);
  }

  static List<Coverage> filesOf(byte[] page) {
    ByteReader in = afterSignal(page);
    var unusedNumber = in.time();
    var unusedPast = MergedCoverage.read(in);
    return Coverage.readAll(in.bytes());
  }

  static byte[] page(String signal, long volume, MergedCoverage past, List<Coverage> files) {
    ByteWriter out = new ByteWriter().text(signal).time(volume);
    past.writeTo(out);
    return out.bytes(Coverage.writeAll(files)).toBytes();
  }

  private static ByteReader afterSignal(byte[] page) {
    ByteReader in = new ByteReader(page);
    var unusedSignal = in.text();
    return in;
  }
}
