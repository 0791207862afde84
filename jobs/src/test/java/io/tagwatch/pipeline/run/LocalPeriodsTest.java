package io.tagwatch.pipeline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive runs from 27 January to 12 March 2024, and the clocks go forward on 10 March. */
class LocalPeriodsTest {
  private static final String ZONE = "--set=health.time-zone=America/St_Johns";
  private static final String START = "--set=health.start=06:00";

  @Test
  void nightsAcrossAClockChangeGiveLocalDaysAndEqualOneRun(@TempDir Path temp) throws IOException {
    PlantFixture site = new PlantFixture(temp);
    site.deliver("1.csv", RedundantSensors.withAnOffset(0, 43)).analyze(ZONE, START).succeeded();
    site.deliver("2.csv", RedundantSensors.withAnOffset(43, 46)).analyze(ZONE, START).succeeded();
    Map<String, List<String>> whole = site.findingsOfOneRun(ZONE, START);

    assertThat(site.findings()).isEqualTo(whole);
    for (String table : List.of("health_opinions", "signal_statistics", "impulse_statistics")) {
      assertThat(
              site.texts(
                  "SELECT end_ts::TIMESTAMP::VARCHAR FROM %s WHERE start_ts = '2024-03-09 09:30'"
                      .formatted(table)))
          .as(table)
          .hasSize(3)
          .containsOnly("2024-03-10 08:30:00");
    }
    // An envelope ends with its last sample.
    assertThat(
            site.texts(
                "SELECT strftime(end_ts::TIMESTAMP, '%d %H:%M') FROM envelopes WHERE start_ts = '2024-03-09 09:30'"))
        .hasSize(3)
        .containsOnly("10 08:20");
    assertThat(site.texts("FROM data_faults")).isEmpty();
    assertThat(site.texts("SELECT DISTINCT state FROM health_opinions WHERE node <> 'a'"))
        .containsExactly("healthy");
    // The offset begins at midnight in UTC, which is the evening before on the plant's clock.
    assertThat(
            site.texts(
                "SELECT DISTINCT concat_ws(' ', state, reasons) FROM health_opinions WHERE node = 'a' AND start_ts > '2024-03-01'"))
        .containsExactly("suspect reads 30 above what 2 peers predict, since 20 Feb 2024");

    Files.delete(site.archive.resolve("1.csv"));
    Cli.Outcome recut = site.analyze(ZONE);
    assertThat(recut.exitCode()).isEqualTo(2);
    assertThat(recut.err()).contains("health.start. Set them back");
  }
}
