package io.tagwatch.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tagwatch.series.Status;
import io.tagwatch.testing.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The made-up export of each system, all of the same six samples, and the public data. */
class ExportsTest {
  private static final Path EXPORTS = Path.of("../test-data/exports");

  @ParameterizedTest
  @CsvSource({
    "pi-datalink-wide.csv, wide, IO_TIMEOUT",
    "pi-datalink-pairs.csv, pair per tag, BAD_INPUT",
    "pi-web-api, PI Web API, COMM_FAIL",
    "aveva-historian.csv, AVEVA Historian, BAD",
    "ignition, Ignition, BAD",
    "aspen-ip21.csv, Aspen IP.21, BAD",
    "ge-proficy.csv, GE Proficy, BAD",
    "siemens-wincc.csv, Siemens WinCC, BAD",
    "factorytalk, FactoryTalk View, BAD",
    "opc-da.csv, long, BAD",
    "opc-ua.csv, long, BAD",
    "rtdip.jsonl, RTDIP, BAD",
    "pandas.parquet, wide, NOT_A_NUMBER"
  })
  void exportIsReadWithNoConfiguration(String name, String layout, Status reason) {
    Read read = Read.of(EXPORTS.resolve(name));

    assertThat(read.survey.items().get(0).spec().survey().layout().describe()).contains(layout);
    assertThat(read.samples().stream().filter(sample -> !sample.endsWith(reason.name())))
        .containsExactlyInAnyOrder(
            "TI101 2024-01-15T13:05:00Z 80.5",
            "TI101 2024-01-15T13:05:01Z 80.75",
            "TI101 2024-01-15T13:05:02Z 81.5",
            "PI202 2024-01-15T13:05:00Z 4.5",
            "PI202 2024-01-15T13:05:01Z 4.25");
    assertThat(read.samples().stream().filter(sample -> sample.endsWith(reason.name())))
        .singleElement()
        .asString()
        .startsWith("PI202 2024-01-15T13:05:02Z");
    assertThat(read.rejected).isEmpty();
  }

  @Test
  void oneFolderMayHoldThemAll() {
    Read read = Read.of(EXPORTS);

    assertThat(read.signals).containsExactly("PI202", "TI101");
    assertThat(read.all).hasSize(13 * 6);
    assertThat(read.rejected).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "wells, class, 8",
    "rivers, '*_cor,*_qual', 6",
    "rivers, nothing, 18",
    "machine-temperature, nothing, 2",
    "pump, 'anomaly,changepoint', 8"
  })
  void publicDataIsRead(String name, String ignored, int signals) {
    assumeTrue(Files.isDirectory(Cli.PUBLIC_DATA), "The public data is not at " + Cli.PUBLIC_DATA);

    Read read = Read.of(Cli.PUBLIC_DATA.resolve(name), "ignore-columns=" + ignored);

    assertThat(read.signals).hasSize(signals);
    assertThat(read.all).hasSizeGreaterThan(20_000);
    assertThat(read.statuses().stream().distinct()).containsExactly(Status.GOOD);
    assertThat(read.rejected).isEmpty();
    assertThat(read.survey.skipped()).isEmpty();
  }
}
