package io.tagwatch.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.pack.Packer;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.util.Arrays;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrayTimesTest {
  private static final long TODAY = 20_000;

  /** Each range of days, counted from today, has a sample an hour; a single day has one. */
  @ParameterizedTest
  @CsvSource({
    "-9..0 3650, 3650",
    "-9..0 5 3650 3651, 5",
    "-900..-890 365..366, 365",
    "-900..-890 0,",
    "-9..0 1,",
    "-9..90,",
    "-9..10 15..90,",
    "365..390,"
  })
  void onlyWhatIsBothInTheFutureAndFarFromTheRestIsAStray(String ranges, Long firstStray) {
    Packer packer = new Packer(0, Periods.DAYS, page -> {});
    int signal = packer.signal("a");
    for (String range : ranges.split(" ", -1)) {
      long[] days = Arrays.stream(range.split("\\.\\.", -1)).mapToLong(Long::parseLong).toArray();
      for (long hour = 24 * days[0]; hour <= 24 * days[days.length - 1]; hour++) {
        packer.add(signal, TODAY * Span.DAY + hour * Span.HOUR, 0, (byte) 0);
      }
    }
    CoverageInMemory coverage = new CoverageInMemory();
    coverage.deliver(packer.finish());

    assertThat(
            StrayTimes.firstIn(coverage.deliveries(), Ledger.empty(), coverage, TODAY * Span.DAY))
        .isEqualTo(
            firstStray == null
                ? OptionalLong.empty()
                : OptionalLong.of((TODAY + firstStray) * Span.DAY));
  }
}
