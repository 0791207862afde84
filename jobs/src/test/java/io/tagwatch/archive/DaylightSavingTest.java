package io.tagwatch.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every row's value is its true time in epoch seconds, so a row in the wrong hour shows. */
class DaylightSavingTest extends InFolder {
  private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
  private static final String ZONE = "time-zone=America/New_York";

  /** The clocks went back from 02:00 to 01:00 at this instant. */
  private static final long CHANGE = Instant.parse("2022-11-06T06:00:00Z").getEpochSecond();

  private record Row(String signal, long second) {
    LocalDateTime local() {
      return LocalDateTime.ofInstant(Instant.ofEpochSecond(second), NEW_YORK);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "time, 10, 0", "time, 10, 300", "time, 60, 70", "time newest, 10, 300", "time newest, 60, 0",
    "signal, 10, 300", "signal, 30, 41", "signal newest, 10, 300", "clock, 10, 300",
        "batches, 5, 500"
  })
  void repeatedHourIsToldByRowOrderWhereverTheFileIsCut(String order, int minutes, int split) {
    List<Row> rows = rows(-6 * 60, 6 * 60, minutes, "A", "B", "C");
    Comparator<Row> byTime = Comparator.comparingLong(Row::second);
    rows.sort(
        switch (order.replace(" newest", "")) {
          case "time" -> byTime;
          case "signal" -> Comparator.comparing(Row::signal).thenComparing(byTime);
          case "clock" -> Comparator.comparing(Row::local).thenComparing(byTime);
          default ->
              Comparator.<Row>comparingLong(row -> row.second() / 2700).thenComparing(Row::signal);
        });
    if (order.endsWith("newest")) {
      Collections.reverse(rows);
    }

    assertTrueTimes(rows, "split-bytes=" + split);
  }

  @Test
  void slowSignalFollowsTheOthersIntoTheSecondPass() {
    List<Row> rows = rows(-180, 180, 10, "A", "B");
    rows.add(new Row("slow", CHANGE + 1830));
    rows.sort(Comparator.comparingLong(Row::second));

    assertTrueTimes(rows, "split-bytes=200");
  }

  @Test
  void fileMayBeginOrEndInEitherPass() {
    assertTrueTimes(rows(20, 180, 10, "A", "B"), "split-bytes=100");
    assertTrueTimes(rows(-40, 180, 10, "A"), "split-bytes=100");
    assertTrueTimes(rows(-180, -20, 10, "A"), "split-bytes=100");
    assertTrueTimes(rows(-30, 31, 60, "A"), "split-bytes=0");
  }

  @Test
  void rowsThatAllComeTwiceStayDuplicates() {
    List<Row> rows = rows(-180, 180, 10, "A", "A");

    assertTrueTimes(rows, "split-bytes=0");
  }

  @Test
  void wideRowsAreToldApartToo() {
    Read read =
        read("ts,A,B\n2022-11-06 00:30,1,1\n2022-11-06 01:30,2,\n2022-11-06 01:30,,3\n", ZONE);

    assertThat(read.samples()).contains("A 2022-11-06T05:30:00Z 2.0", "B 2022-11-06T06:30:00Z 3.0");
  }

  @Test
  void shuffledRowsOfTheRepeatedHourAreRejected() {
    List<Row> rows = rows(-600, 600, 10, "A");
    Collections.shuffle(rows, new Random(1));

    Read read = read(text(rows), ZONE);

    assertThat(read.rejected).hasSize(12).allMatch(reason -> reason.contains("came twice"));
    assertThat(read.all).allMatch(sample -> sample.time() == 1e6 * sample.value());
  }

  @Test
  void skippedHourIsRejectedAndTheRestHasNoGap() {
    Read read =
        read("ts,value\n2022-03-13 01:59,1\n2022-03-13 02:30,2\n2022-03-13 03:00,3\n", ZONE);

    assertThat(read.times()).containsExactly("2022-03-13T06:59:00Z", "2022-03-13T07:00:00Z");
    assertThat(read.rejected).singleElement().asString().contains("3: ", "input.time-zone");
  }

  @Test
  void zoneAndLocaleOfTheMachineChangeNothing() {
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));

      assertThat(read("TIME,VALUE\n06-NOV-22 1:30 AM,1.5\n06-NOV-22 1:30 AM,2\n", ZONE).samples())
          .containsExactly("plant 2022-11-06T05:30:00Z 1.5", "plant 2022-11-06T06:30:00Z 2.0");
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
  }

  private void assertTrueTimes(List<Row> rows, String split) {
    Read read = read(text(rows), ZONE, split);

    assertThat(read.all)
        .hasSameSizeAs(rows)
        .allMatch(sample -> sample.time() == 1e6 * sample.value());
    assertThat(read.lines.values()).containsExactly(rows.size() + 1L);
  }

  private static List<Row> rows(int fromMinute, int toMinute, int step, String... signals) {
    List<Row> rows = new ArrayList<>();
    for (int minute = fromMinute; minute < toMinute; minute += step) {
      for (String signal : signals) {
        rows.add(new Row(signal, CHANGE + 60L * minute));
      }
    }
    return rows;
  }

  private static String text(List<Row> rows) {
    return rows.stream()
        .map(row -> row.signal() + "," + row.local() + "," + row.second() + "\n")
        .collect(joining("", "signal,ts,value\n", ""));
  }
}
