package io.tagwatch.report;

import static io.tagwatch.report.MadeUpResults.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.results.Table;
import io.tagwatch.sql.View;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatestDayTest {
  /** All in hours. Periods are given by their edges, of which a slash marks a hole between two. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      textBlock =
          """
          hourly samples fill their day,           0 24 48,          1,    47,    24, 48
          a day that has just begun takes another, 0 24 48 72,       1,    50,    24, 72
          a closing midnight begins no day,        0 24 48 72,       0.1,  48,    24, 48
          a day of 23 hours is whole,              6 30 53,          0.1,  52.9,  30, 53
          shifts add up to a day,                  0 8 16 24 32 40,  0.1,  39.9,  16, 40
          no hole is crossed,                      0 24/216 240,     0.1,  217,   216, 240
          """)
  void latestDayIsTheLastPeriodsThatHoldADayOfData(
      String what, String edges, double interval, double last, double start, double end) {
    MadeUpResults plant = new MadeUpResults().signal("a", null, last / 24);
    for (String run : edges.split("/", -1)) {
      double[] days =
          Stream.of(run.split(" ", -1))
              .mapToDouble(hour -> Double.parseDouble(hour) / 24)
              .toArray();
      for (int i = 1; i < days.length; i++) {
        long samples = Math.round((Math.min(days[i], last / 24) - days[i - 1]) * 24 / interval);
        plant.opinion("a", days[i - 1], days[i], "healthy");
        plant.add(Table.SIGNAL_STATISTICS, "a", days[i - 1], days[i], samples, 0);
      }
    }

    Fields day = new Fields(plant.views().rows(View.LATEST_DAY).get(0));

    assertThat(day.instant("start_ts")).isEqualTo(at(start / 24));
    assertThat(day.instant("end_ts")).isEqualTo(at(end / 24));
  }
}
