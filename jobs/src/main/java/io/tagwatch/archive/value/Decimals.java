package io.tagwatch.archive.value;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The double nearest to digits times a power of ten. Short numbers take one exact operation
 * (Clinger, 1990), long ones one wide multiplication (Eisel and Lemire, 2021), and the few that
 * these cannot decide take exact arithmetic.
 */
public final class Decimals {
  private static final int MAX_EXACT_POWER = 22;
  private static final int MAX_WIDE_POWER = 64;
  private static final double[] EXACT = new double[MAX_EXACT_POWER + 1];

  /** The leading 64 bits of each power of ten, rounded down. */
  private static final long[] WIDE = new long[2 * MAX_WIDE_POWER + 1];

  static {
    for (int power = 0; power <= MAX_WIDE_POWER; power++) {
      BigInteger ten = BigInteger.TEN.pow(power);
      WIDE[MAX_WIDE_POWER + power] = leadingBits(ten);
      WIDE[MAX_WIDE_POWER - power] = leadingBits(BigInteger.ONE.shiftLeft(512).divide(ten));
      if (power <= MAX_EXACT_POWER) {
        EXACT[power] = ten.doubleValue();
      }
    }
  }

  private Decimals() {}

  public static double toDouble(long digits, int power) {
    if (digits > -(1L << 53) && digits < 1L << 53 && Math.abs(power) <= MAX_EXACT_POWER) {
      return power < 0 ? (double) digits / EXACT[-power] : (double) digits * EXACT[power];
    }
    double value = digits > 0 && Math.abs(power) <= MAX_WIDE_POWER ? wide(digits, power) : -1;
    return value >= 0 ? value : toDouble(BigInteger.valueOf(digits), power);
  }

  public static double toDouble(BigInteger digits, int power) {
    return Double.parseDouble(new BigDecimal(digits, -power).toString());
  }

  /** Returns -1 where the bits that were cut off could change the rounding. */
  private static double wide(long digits, int power) {
    int shift = Long.numberOfLeadingZeros(digits);
    long left = digits << shift;
    long right = WIDE[MAX_WIDE_POWER + power];
    // Both factors have their top bit set, which the signed product must make up for.
    long high = Math.multiplyHigh(left, right) + left + right;
    long rest = high & 0x1FF;
    if (rest == 0x1FF || (rest == 0 && left * right == 0)) {
      return -1;
    }
    int top = (int) (high >>> 63);
    long mantissa = ((high >>> (top + 9)) + 1) >>> 1;
    // 217706 / 2^16 is log2(10). A mantissa that rounds up to 2^53 carries into the exponent.
    long exponent = ((217_706L * power) >> 16) + 63 + Double.MAX_EXPONENT - shift + top;
    return Double.longBitsToDouble(((exponent - 1) << 52) + mantissa);
  }

  private static long leadingBits(BigInteger number) {
    return number.shiftLeft(64 - number.bitLength()).longValue();
  }
}
