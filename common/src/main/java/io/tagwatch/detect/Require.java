package io.tagwatch.detect;

/** Checks on the methods' settings. Each message starts with the key that the user must mend. */
public final class Require {
  private Require() {}

  /** A number strictly between zero and one. */
  public static void probability(String key, double value) {
    that(value > 0 && value < 1, key, "be between 0 and 1", value);
  }

  public static void positive(String key, double value) {
    that(value > 0 && Double.isFinite(value), key, "be above 0", value);
  }

  public static void notNegative(String key, double value) {
    that(value >= 0 && Double.isFinite(value), key, "be 0 or more", value);
  }

  /** A whole number from {@code least} to {@code most}, both included. */
  public static void between(String key, int value, int least, int most) {
    that(value >= least && value <= most, key, "be from " + least + " to " + most, value);
  }

  public static void that(boolean holds, String key, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(key + " must " + rule + ", not " + value);
    }
  }
}
