package io.tagwatch.archive.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.archive.rows.Cells;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

/** What java.time prints must read back, whatever the parser has seen before. */
class TimeParserTest {
  private static final long FROM = 200_000_000;
  private static final long TO = 3_000_000_000L;

  private record Form(String pattern, DateOrder order, ChronoUnit precision, String language) {
    String print(Instant time, ZoneOffset offset) {
      return DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language))
          .format(time.atOffset(pattern.matches(".*[Xx]") ? offset : ZoneOffset.UTC));
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form("yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSSXXX", DateOrder.AUTO, ChronoUnit.MICROS, "en"),
          new Form("yyyy-MM-dd HH:mm:ss,SSS xx", DateOrder.AUTO, ChronoUnit.MILLIS, "en"),
          new Form("yyyy-MM-dd", DateOrder.AUTO, ChronoUnit.DAYS, "en"),
          new Form("yyyy/M/d H:mm", DateOrder.MDY, ChronoUnit.MINUTES, "en"),
          new Form("yyyyMMdd'T'HHmmssX", DateOrder.AUTO, ChronoUnit.SECONDS, "en"),
          new Form("yyyyMMddHHmmss", DateOrder.AUTO, ChronoUnit.SECONDS, "en"),
          new Form("dd.MM.yyyy HH:mm:ss", DateOrder.DMY, ChronoUnit.SECONDS, "en"),
          new Form("d/M/yy H:mm", DateOrder.DMY, ChronoUnit.MINUTES, "en"),
          new Form("M/d/yyyy h:mm:ss a", DateOrder.MDY, ChronoUnit.SECONDS, "en"),
          new Form("yy-MM-dd HH:mm", DateOrder.YMD, ChronoUnit.MINUTES, "en"),
          new Form("dd-MMM-yy HH:mm:ss.SSS", DateOrder.MDY, ChronoUnit.MILLIS, "en"),
          new Form("EEEE, MMMM d, yyyy h:mm a", DateOrder.AUTO, ChronoUnit.MINUTES, "en"),
          new Form("d. MMMM yyyy HH:mm", DateOrder.AUTO, ChronoUnit.MINUTES, "de"),
          new Form("EEE d MMM yyyy HH:mm", DateOrder.AUTO, ChronoUnit.MINUTES, "fr"),
          new Form("d 'de' MMMM 'de' yyyy HH:mm", DateOrder.AUTO, ChronoUnit.MINUTES, "es"));

  @Property(seed = "1", tries = 600)
  void runOfPrintedTimesReadsBack(@ForAll @IntRange(max = 14) int index, @ForAll long seed) {
    Form form = FORMS.get(index);
    Random random = new Random(seed);
    TimeParser parser = parser(form.order());
    Instant time = Instant.ofEpochSecond(random.nextLong(FROM, TO), random.nextInt(1_000_000_000));
    for (int i = 0; i < 20; i++) {
      time = time.plusSeconds(random.nextInt(1 << random.nextInt(22)));
      String text = form.print(time, ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57)));

      assertThat(read(parser, text))
          .as(text)
          .isEqualTo(Times.of(time.truncatedTo(form.precision())));
    }
  }

  @Property(seed = "2", tries = 500)
  void epochOfAnyUnitAndSerialReadBack(
      @ForAll @LongRange(min = FROM, max = TO) long second,
      @ForAll @IntRange(max = 999) int milli) {
    TimeParser parser = parser(DateOrder.AUTO);
    long micros = second * 1_000_000 + milli * 1000L;
    BigDecimal days =
        BigDecimal.valueOf(second + 25_569L * 86_400)
            .divide(BigDecimal.valueOf(86_400), 6, RoundingMode.HALF_UP);

    assertThat(read(parser, BigDecimal.valueOf(micros, 6).toPlainString())).isEqualTo(micros);
    assertThat(read(parser, Long.toString(micros))).isEqualTo(micros);
    assertThat(read(parser, micros + "999")).isEqualTo(micros);
    assertThat(read(parser, days.toPlainString())).isEqualTo(second * 1_000_000);
    if (second > 220_000_000) { // Before 1977, milliseconds can look like yyyyMMddHHmm.
      assertThat(read(parser, Long.toString(micros / 1000))).isEqualTo(micros);
    }
  }

  @Property(seed = "3", tries = 600)
  void damagedTextNeverThrowsAndReadsTheSameAfterAnyOther(
      @ForAll @IntRange(max = 14) int index, @ForAll long seed) {
    Form form = FORMS.get(index);
    Random random = new Random(seed);
    TimeParser used = parser(DateOrder.DMY);
    String whole = form.print(Instant.ofEpochSecond(random.nextLong(FROM, TO)), ZoneOffset.UTC);
    for (int i = 0; i < 10; i++) {
      int at = random.nextInt(whole.length());
      String text =
          whole.substring(0, at)
              + "019 :-./TZé".charAt(random.nextInt(11))
              + (random.nextBoolean() ? whole.substring(at + 1) : "");
      read(used, whole);

      assertThat(read(used, text)).as(text).isEqualTo(read(parser(DateOrder.DMY), text));
    }
  }

  private static TimeParser parser(DateOrder order) {
    return new TimeParser(new TimeRules("", null, order, /* orderStated= */ true));
  }

  private static long read(TimeParser parser, String text) {
    return parser.read(Cells.of(List.of(text)), 0);
  }
}
