package io.tagwatch.archive.value;

import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Kind;
import io.tagwatch.archive.rows.Refusal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers from text, each to the nearest double. Plain ones are read from the bytes; those
 * with thousands separators and the like go through a string. NaN stands for "no number".
 */
public final class Numbers {
  private static final int MAX_DIGITS = 18;
  private static final int MAX_LENGTH = 400;
  private static final Pattern WITH_POINT = grammar("\\.", ",");
  private static final Pattern WITH_COMMA = grammar(",", "\\.");

  private Numbers() {}

  /**
   * Any cell as a number.
   *
   * @throws Refusal if the mark is not known and the cell is a number under both
   */
  public static double read(Cells cells, int column, DecimalMark mark) {
    Kind kind = cells.kind(column);
    if (kind != Kind.TEXT) {
      return typed(kind, kind == Kind.EMPTY ? 0 : cells.bits(column));
    }
    double value = plain(cells.bytes(), cells.start(column), cells.end(column), byteOf(mark));
    return Double.isNaN(value) && mayBeNumber(cells, column)
        ? parse(narrow(cells.text(column)), mark)
        : value;
  }

  /** The cell as a number with a decimal point, or failing that with a decimal comma. */
  public static double readEither(Cells cells, int column) {
    double number = read(cells, column, DecimalMark.POINT);
    return Double.isNaN(number) ? read(cells, column, DecimalMark.COMMA) : number;
  }

  public static boolean isNumber(Cells cells, int column) {
    return !Double.isNaN(readEither(cells, column));
  }

  /** Reads a sign, digits, a fraction after {@code mark} and an exponent, and nothing else. */
  static double plain(byte[] bytes, int from, int to, int mark) {
    boolean negative = bytes[from] == '-';
    int first = negative || bytes[from] == '+' ? from + 1 : from;
    int at = first;
    long digits = 0;
    for (; at < to && isDigit(bytes[at]); at++) {
      digits = 10 * digits + (bytes[at] - '0');
    }
    int count = at - first;
    int power = 0;
    if (at < to && bytes[at] == mark) {
      int fraction = ++at;
      for (; at < to && isDigit(bytes[at]); at++) {
        digits = 10 * digits + (bytes[at] - '0');
      }
      power = fraction - at;
      count -= power;
    }
    if (count == 0 || (count > MAX_DIGITS && !fits(bytes, first, at, count, digits))) {
      return Double.NaN;
    }
    if (at < to) {
      int exponent = exponent(bytes, at, to);
      if (exponent == Integer.MIN_VALUE) {
        return Double.NaN;
      }
      power += exponent;
    }
    double value = Decimals.toDouble(digits, power);
    return negative ? -value : value;
  }

  /** Leading zeros, as in 0.00012345678901234567, take no room; a 19th digit may still fit. */
  private static boolean fits(byte[] bytes, int from, int to, int count, long digits) {
    for (int i = from; i < to && (bytes[i] == '0' || !isDigit(bytes[i])); i++) {
      count -= bytes[i] == '0' ? 1 : 0;
    }
    return count <= MAX_DIGITS || (count == MAX_DIGITS + 1 && digits > 0);
  }

  private static int exponent(byte[] bytes, int at, int to) {
    if ((bytes[at++] | 0x20) != 'e' || at == to) {
      return Integer.MIN_VALUE;
    }
    int sign = bytes[at] == '-' ? -1 : 1;
    at += bytes[at] == '-' || bytes[at] == '+' ? 1 : 0;
    if (at == to || to - at > 3) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (; at < to; at++) {
      if (!isDigit(bytes[at])) {
        return Integer.MIN_VALUE;
      }
      exponent = 10 * exponent + (bytes[at] - '0');
    }
    return sign * exponent;
  }

  private static double parse(String text, DecimalMark mark) {
    if (mark != DecimalMark.AUTO) {
      return parse(text, mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA);
    }
    double point = parse(text, WITH_POINT);
    double comma = parse(text, WITH_COMMA);
    if (!Double.isNaN(point) && !Double.isNaN(comma) && point != comma) {
      throw new Refusal(
          "%s could be %s or %s. Set input.decimal-mark to point or comma."
              .formatted(Refusal.quote(text), shortly(point), shortly(comma)));
    }
    return Double.isNaN(point) ? comma : point;
  }

  private static double parse(String text, Pattern grammar) {
    Matcher number = grammar.matcher(text);
    if (!number.matches()) {
      return Double.NaN;
    }
    String whole = number.group("whole").replaceAll("\\D", "");
    String fraction = number.group("fraction") == null ? "" : number.group("fraction");
    String exponent = number.group("exponent") == null ? "0" : number.group("exponent");
    boolean before = number.group("minus") != null;
    boolean after = number.group("trailing") != null;
    if ((whole.isEmpty() && fraction.isEmpty()) || (before && after)) {
      return Double.NaN;
    }
    double value = Double.parseDouble("0" + whole + "." + fraction + "e" + exponent);
    return before || after ? -value : value;
  }

  /** East Asian keyboards type digits and marks in a full-width form. */
  private static String narrow(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] > 0xFF00 && chars[i] < 0xFF5F ? (char) (chars[i] - 0xFEE0) : chars[i];
    }
    return new String(chars);
  }

  /** Groups have three digits, or two before the last three as in India. */
  private static Pattern grammar(String mark, String separator) {
    String group = "[" + separator + "\\h'\u2019]";
    return Pattern.compile(
        "\\h*'?(?:(?<minus>[-\u2212\u2013])|\\+)?"
            + ("(?<whole>\\d*|[1-9]\\d{0,2}(?:" + group + "\\d{3})+")
            + ("|[1-9]\\d?(?:" + group + "\\d{2})+" + group + "\\d{3})")
            + ("(?:" + mark + "(?<fraction>\\d*))?")
            + "(?:[eE](?<exponent>[-+]?\\d{1,9}))?(?<trailing>-)?\\h*%?\\h*");
  }

  /** Keeps words and times, which may fill a whole column, away from the slow way. */
  private static boolean mayBeNumber(Cells cells, int column) {
    byte[] bytes = cells.bytes();
    for (int i = cells.start(column); i < cells.end(column); i++) {
      if (bytes[i] == ':' || (bytes[i] >= 'A' && (bytes[i] | 0x20) != 'e')) {
        return false;
      }
    }
    return cells.end(column) - cells.start(column) <= MAX_LENGTH;
  }

  private static double typed(Kind kind, long bits) {
    if (kind == Kind.NUMBER) {
      return Double.longBitsToDouble(bits);
    }
    return kind == Kind.INTEGER ? (double) bits : Double.NaN;
  }

  /** A value that no byte has leaves every mark to the slow way. */
  private static int byteOf(DecimalMark mark) {
    if (mark == DecimalMark.POINT) {
      return '.';
    }
    return mark == DecimalMark.COMMA ? ',' : Integer.MAX_VALUE;
  }

  private static String shortly(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
