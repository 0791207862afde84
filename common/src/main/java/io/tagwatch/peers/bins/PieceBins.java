package io.tagwatch.peers.bins;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.stream.LongStream;

/**
 * The quarter-hour bins of one piece of a signal's history (a block's part of a period). Only bins
 * with a usable sample are there. A bin that two pieces share is in both, each with its own part.
 *
 * <p>Stored layout, as {@link DataOutput} writes them: the piece's start and end (longs), the base
 * (double), the period (float) and the number of bins (int); then four arrays, which give for each
 * bin the bins since the one before, or since the piece's first (char), its mean less the base
 * (float), its roughness (the upper half of a float) and its impulses (unsigned byte).
 */
public final class PieceBins implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Short enough to tell a step from the moves around it, and long enough to hold a sample at the
   * 5, 10 and 15 minutes at which plants commonly keep slow signals.
   */
  public static final long WIDTH = Span.HOUR / 4;

  public static final Periods BINS = new Periods(WIDTH);

  private static final int BYTES_PER_BIN = 2 * Character.BYTES + Float.BYTES + 1;

  final Span span;

  /** Means are kept as floats about this, so that a large offset costs them no precision. */
  final double base;

  /** A full turn of an angle; zero for any other signal. */
  final float period;

  final char[] steps;
  final float[] offsets;
  final char[] roughness;
  final byte[] impulses;

  PieceBins(Span span, double base, float period, int size) {
    this.period = period;
    this.span = span;
    this.base = base;
    steps = new char[size];
    offsets = new float[size];
    roughness = new char[size];
    impulses = new byte[size];
  }

  /** The number of the bin that holds a time, counted from 1970. */
  public static long binOf(long time) {
    return Math.floorDiv(time, WIDTH);
  }

  public static PieceBins read(DataInput in) throws IOException {
    PieceBins bins =
        new PieceBins(
            new Span(in.readLong(), in.readLong()), in.readDouble(), in.readFloat(), in.readInt());
    byte[] bytes = new byte[bins.steps.length * BYTES_PER_BIN];
    in.readFully(bytes);
    ByteBuffer arrays = ByteBuffer.wrap(bytes);
    int size = bins.steps.length;
    arrays.asCharBuffer().get(bins.steps);
    arrays.position(size * Character.BYTES).asFloatBuffer().get(bins.offsets);
    arrays.position(arrays.position() + size * Float.BYTES).asCharBuffer().get(bins.roughness);
    arrays.get(bytes.length - size, bins.impulses);
    return bins;
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(span.start());
    out.writeLong(span.end());
    out.writeDouble(base);
    out.writeFloat(period);
    out.writeInt(steps.length);
    ByteBuffer arrays = ByteBuffer.allocate(steps.length * BYTES_PER_BIN);
    arrays.asCharBuffer().put(steps);
    arrays.position(steps.length * Character.BYTES).asFloatBuffer().put(offsets);
    arrays.position(arrays.position() + steps.length * Float.BYTES).asCharBuffer().put(roughness);
    out.write(arrays.put(arrays.capacity() - steps.length, impulses).array());
  }

  public Span span() {
    return span;
  }

  /** The UTC days that have a bin, counted from 1970, in order. */
  LongStream days() {
    LongStream.Builder days = LongStream.builder();
    long number = binOf(span.start());
    long nextDay = Long.MIN_VALUE;
    for (char step : steps) {
      number += step;
      if (number >= nextDay) {
        long day = Math.floorDiv(number, BinnedHistory.PER_DAY);
        days.add(day);
        nextDay = (day + 1) * BinnedHistory.PER_DAY;
      }
    }
    return days.build();
  }

  /** Keeps two digits and the whole range. Positive numbers keep their order. */
  static char compress(double roughness) {
    return (char) (Float.floatToRawIntBits((float) Math.min(roughness, Float.MAX_VALUE)) >>> 16);
  }

  static double expand(char roughness) {
    return Float.intBitsToFloat(roughness << 16);
  }
}
