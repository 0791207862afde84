package io.tagwatch.pack;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The values of a chunk, in the narrowest form that gives each back bit for bit. A code comes
 * first:
 *
 * <ul>
 *   <li>0: one double for all;
 *   <li>1: decimals, as plants mostly store: the number of places, the least value in units of the
 *       last place as a double, a width of 2 or 4 bytes, and each value's excess over the least;
 *   <li>2: floats;
 *   <li>3: doubles.
 * </ul>
 */
final class PackedValues {
  private static final int CONSTANT = 0;
  private static final int DECIMALS = 1;
  private static final int FLOATS = 2;
  private static final int DOUBLES = 3;

  private static final double[] SCALES = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

  /** Below this, a value that is exact at some number of places is exact at more. */
  private static final double LARGEST_SCALED = 0x1p48;

  private PackedValues() {}

  static void write(double[] values, int from, int to, ByteWriter out) {
    if (isConstant(values, from, to)) {
      out.count(CONSTANT).number(values[from]);
    } else if (!writeDecimals(values, from, to, out)) {
      writeBinary(values, from, to, out);
    }
  }

  static void read(ByteReader in, double[] values, int from, int to) {
    int count = to - from;
    switch (in.size()) {
      case CONSTANT -> Arrays.fill(values, from, to, in.number());
      case DECIMALS -> readDecimals(in, values, from, to);
      case FLOATS -> {
        ByteBuffer buffer = in.slice(count * Float.BYTES);
        for (int i = from; i < to; i++) {
          values[i] = buffer.getFloat();
        }
      }
      default -> in.slice(count * Double.BYTES).asDoubleBuffer().get(values, from, count);
    }
  }

  private static boolean isConstant(double[] values, int from, int to) {
    int same = from;
    while (same < to && Double.compare(values[same], values[from]) == 0) {
      same++;
    }
    return same == to;
  }

  /** Writes nothing, and says so, unless all values are short decimals. */
  private static boolean writeDecimals(double[] values, int from, int to, ByteWriter out) {
    int places = 0;
    double least = values[from];
    double greatest = least;
    for (int i = from; i < to; i++) {
      double value = values[i];
      while (!isExact(value, SCALES[places])) {
        if (++places == SCALES.length) {
          return false;
        }
      }
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    double scale = SCALES[places];
    double base = Math.rint(least * scale);
    double range = Math.rint(greatest * scale) - base;
    if (!(range <= Integer.MAX_VALUE && Math.abs(base) < LARGEST_SCALED)) {
      return false;
    }
    int width = range <= Character.MAX_VALUE ? Character.BYTES : Integer.BYTES;
    ByteBuffer buffer =
        out.count(DECIMALS).count(places).number(base).count(width).room((to - from) * width);
    for (int i = from; i < to; i++) {
      int excess = (int) (Math.rint(values[i] * scale) - base);
      if (width == Character.BYTES) {
        buffer.putChar((char) excess);
      } else {
        buffer.putInt(excess);
      }
    }
    return true;
  }

  /** Adding zero turns -0.0 into 0.0, as reading does, so that it counts as inexact. */
  private static boolean isExact(double value, double scale) {
    double back = (Math.rint(value * scale) + 0.0) / scale;
    return Double.doubleToRawLongBits(back) == Double.doubleToRawLongBits(value) && value == back;
  }

  private static void readDecimals(ByteReader in, double[] values, int from, int to) {
    double scale = SCALES[in.size()];
    double base = in.number();
    int width = in.size();
    ByteBuffer buffer = in.slice((to - from) * width);
    for (int i = from; i < to; i++) {
      values[i] = (base + (width == Character.BYTES ? buffer.getChar() : buffer.getInt())) / scale;
    }
  }

  private static void writeBinary(double[] values, int from, int to, ByteWriter out) {
    int exact = from;
    while (exact < to && ((float) values[exact] == values[exact] || Double.isNaN(values[exact]))) {
      exact++;
    }
    if (exact == to) {
      ByteBuffer buffer = out.count(FLOATS).room((to - from) * Float.BYTES);
      for (int i = from; i < to; i++) {
        buffer.putFloat((float) values[i]);
      }
    } else {
      ByteBuffer buffer = out.count(DOUBLES).room((to - from) * Double.BYTES);
      buffer.asDoubleBuffer().put(values, from, to - from);
      buffer.position(buffer.position() + (to - from) * Double.BYTES);
    }
  }
}
