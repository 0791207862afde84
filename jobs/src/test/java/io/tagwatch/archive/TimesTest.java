package io.tagwatch.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of a time, and the order of a date. */
class TimesTest extends InFolder {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-15T13:05:00Z",
        "2024-01-15 13:05",
        "2024-01-15t13:05:00.0000000z",
        "2024-01-15T14:05:00+01:00",
        "2024-01-15 08:05:00-05",
        "2024-01-15 18:35:00 +0530",
        "2024-01-15T14:05+01:00[Europe/Oslo]",
        "2024-01-15 13:05:00 UTC",
        "2024-01-15 14:05:00 CET",
        "2024-01-15 14:05:00 GMT+1",
        "2024/1/15 13:05:00",
        "2024.01.15 13.05.00",
        "2024-01-15_13-05-00",
        "20240115T130500Z",
        "20240115130500",
        "202401151305",
        "15/01/2024 13:05",
        "15.1.24 13:05:00,0",
        "1/15/2024 1:05:00 PM",
        "01-15-2024 1:05\u202fp.m.",
        "15-Jan-24 13:05",
        "15JAN2024:13:05:00",
        "January 15th, 2024, 1:05pm",
        "Mon, 15 Jan 2024 13:05:00 GMT",
        "15. Januar 2024 13:05",
        "15 janv. 2024 13:05",
        "1705323900",
        "1705323900.000",
        "1705323900000",
        "1705323900000000",
        "1705323900000000000",
        "1.7053239E9",
        "45306.545138889",
        "45306,54514"
      })
  void formIsRecognised(String time) {
    assertThat(read(file(time)).times()).containsExactly("2024-01-15T13:05:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "10-Dec-99 19:12, 1999-12-10T19:12:00Z",
    "10-Dec-16 19:12, 2016-12-10T19:12:00Z",
    "39299.6146, 2007-08-05T14:45:01Z",
    "1/15/2024 12:05 AM, 2024-01-15T00:05:00Z",
    "1/15/2024 12:05 PM, 2024-01-15T12:05:00Z",
    "2024-01-15 24:00:00, 2024-01-16T00:00:00Z",
    "2024-01-15T13:05:00.1234567Z, 2024-01-15T13:05:00.123456Z",
    "1705323900.123456, 2024-01-15T13:05:00.123456Z",
    "1705323900123456789, 2024-01-15T13:05:00.123456Z",
    "03.04.2024, 2024-04-03T00:00:00Z",
    "03/03/2024, 2024-03-03T00:00:00Z"
  })
  void edgeIsRead(String time, String instant) {
    assertThat(read(file(time)).times()).containsExactly(instant);
  }

  @Test
  void zoneAppliesOnlyToTimesThatCarryNone() {
    assertThat(
            read(
                    file("2024-07-01 12:00", "2024-07-01 12:00Z", "1719835200"),
                    "time-zone=Europe/Oslo")
                .times())
        .containsExactly("2024-07-01T10:00:00Z", "2024-07-01T12:00:00Z", "2024-07-01T12:00:00Z");
    assertThat(read("Time (UTC),value\n2024-07-01 12:00,1\n", "time-zone=Europe/Oslo").times())
        .containsExactly("2024-07-01T12:00:00Z");
  }

  @Test
  void ambiguousOrderStopsAndNamesTheKey() {
    String text = file("01/01/2026", "03/04/2026");

    assertRefused(text)
        .endsWith(
            "plant.csv line 3: \"03/04/2026\" could be 3 April 2026 or 4 March 2026. Set input.date-order to dmy or mdy.");
    assertThat(read(text, "date-order=dmy").times()).endsWith("2026-04-03T00:00:00Z");
    assertThat(read(text, "date-order=mdy").times()).endsWith("2026-03-04T00:00:00Z");
  }

  @Test
  void oneDateAnywhereInTheInputSettlesTheOrder() {
    write("a.csv", file("03/04/2026"));
    write("b.csv", "ts;value\n" + "04/12/2026;1\n".repeat(5000) + "04/13/2026;1\n");

    assertThat(Read.of(folder).times()).startsWith("2026-03-04T00:00:00Z", "2026-04-12T00:00:00Z");
  }

  @Test
  void filesThatDisagreeKeepTheirOwnOrderAndSettleNoOther() {
    write("europe.csv", file("13/04/2026", "01/05/2026"));
    write("usa.csv", file("04/13/2026", "05/01/2026"));
    assertThat(Read.of(folder).times())
        .containsOnly("2026-04-13T00:00:00Z", "2026-05-01T00:00:00Z");

    write("either.csv", file("03/04/2026"));
    assertRefused(folder)
        .contains("either.csv line 2", "europe.csv is day first", "usa.csv is month first");
  }

  @Test
  void dateAgainstTheOrderStopsUnlessTheUserSetIt() {
    String text = file("13/04/2026", "04/14/2026");

    assertRefused(text).contains("line 3", "cannot be day first", "input.date-order");
    assertThat(read(text, "date-order=dmy").rejected).containsExactly("3: the time cannot be read");
  }

  @Test
  void shortYearMayStandFirst() {
    assertThat(read(file("24-01-15", "24-01-16")).times()).startsWith("2024-01-15T00:00:00Z");
    assertThat(read(file("15-01-24", "16-01-24")).times()).startsWith("2024-01-15T00:00:00Z");
    assertRefused(file("24-01-15")).contains("24 January 2015 or 15 January 2024", "dmy or ymd");
  }

  @Test
  void unknownFormStopsUntilTheFormatIsGiven() {
    assertRefused(file("2024-015 13h05")).contains("\"2024-015 13h05\"", "input.time-format");
    assertThat(read(file("2024-015 13h05"), "time-format=yyyy-DDD HH'h'mm").times())
        .containsExactly("2024-01-15T13:05:00Z");
    assertRefused(file("0", "1", "2")).contains("input.time-format");
    assertThat(read(file("0", "1.5"), "time-format=epoch-seconds").times())
        .containsExactly("1970-01-01T00:00:00Z", "1970-01-01T00:00:01.500Z");
  }

  @Test
  void epochThatASpreadsheetRoundedIsNotATime() {
    assertRefused(file("1.70532E+12", "1.70532E+12")).contains("1.70532E+12");
  }

  @Test
  void strayNumberHasTheUnitOfItsFile() {
    Read read =
        read(file("1705323900000", "1705323901000", "1705323902000", "0", "253402300799000"));

    assertThat(read.times()).endsWith("1970-01-01T00:00:00Z");
    assertThat(read.rejected).containsExactly("6: the time is outside the years 1900 to 2200");
  }

  private static String file(String... times) {
    return Arrays.stream(times).map(time -> time + ";1\n").collect(joining("", "ts;value\n", ""));
  }
}
