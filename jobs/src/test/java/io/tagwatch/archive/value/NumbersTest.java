package io.tagwatch.archive.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.archive.rows.Cells;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's parser is the reference, to the last bit. */
class NumbersTest {
  private static final List<String> LOCALES = List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE");

  @Test
  void printedDoublesComeBackExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 200_000; i++) {
      double value =
          i % 20 == 0
              ? Double.longBitsToDouble(random.nextLong())
              : random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
      if (Double.isFinite(value)) {
        assertThat(read(Double.toString(value), DecimalMark.POINT)).isEqualTo(value);
      }
    }
  }

  @Test
  void digitsHalfwayBetweenTwoDoublesRoundAsTheJdkDoes() {
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      long halfway = ((1L << 53) | (random.nextLong() >>> 11) | 1) << random.nextInt(9);
      String text = (halfway + random.nextInt(3) - 1) + "e" + (random.nextInt(5) - 2);
      assertThat(read(text, DecimalMark.POINT)).as(text).isEqualTo(Double.parseDouble(text));
    }
  }

  @Property(seed = "3", tries = 3000)
  void anyDigitsAndExponentGiveTheNearestDouble(
      @ForAll long digits, @ForAll @IntRange(min = -340, max = 310) int power) {
    String text = digits + "e" + power;

    assertThat(read(text, DecimalMark.POINT)).isEqualTo(Double.parseDouble(text));
  }

  @Property(seed = "4", tries = 1000)
  void groupedNumbersOfAnyLocaleAreRead(
      @ForAll @LongRange(min = -999_999_999_999L, max = 999_999_999_999L) long digits,
      @ForAll @IntRange(max = 6) int decimals,
      @ForAll @IntRange(max = 4) int locale) {
    BigDecimal number = BigDecimal.valueOf(digits, decimals);
    DecimalFormatSymbols symbols =
        DecimalFormatSymbols.getInstance(Locale.forLanguageTag(LOCALES.get(locale)));
    String text = new DecimalFormat("#,##0.######", symbols).format(number);
    DecimalMark mark = symbols.getDecimalSeparator() == ',' ? DecimalMark.COMMA : DecimalMark.POINT;

    assertThat(read(text, mark)).as(text).isEqualTo(Double.parseDouble(number.toString()));
  }

  @Property(seed = "5", tries = 3000)
  void textIsANumberOnlyIfTheJdkAgrees(
      @ForAll @Chars({'0', '1', '9', '.', 'e', '+', 'x'}) @StringLength(max = 7) String text) {
    double expected;
    try {
      expected = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      expected = Double.NaN;
    }

    assertThat(Double.valueOf(read(text, DecimalMark.POINT)))
        .as(text)
        .isEqualTo(Double.valueOf(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5", "12,34.5", "0,123", "1,2345", "1 2", "--1", "-1-", "1.5f", "0x10", "-", "e5"
      })
  void malformedNumberIsNone(String text) {
    assertThat(read(text, DecimalMark.POINT)).isNaN();
  }

  private static double read(String text, DecimalMark mark) {
    return Numbers.read(Cells.of(List.of(text)), 0, mark);
  }
}
