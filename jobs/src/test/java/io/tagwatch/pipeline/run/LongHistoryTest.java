package io.tagwatch.pipeline.run;

import static io.tagwatch.pipeline.run.PlantFixture.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tagwatch.config.ConfigFiles;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.SettingsLoader;
import io.tagwatch.judging.LongPlant;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import io.tagwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Nights, late data and slices on an archive that is many times as long as what a night looks back
 * on.
 */
@Tag("slow")
class LongHistoryTest {
  private static final LongPlant PLANT = new LongPlant(3);

  @TempDir private Path temp;

  @Test
  void nightsEqualOneRunAndLeaveTheClosedPastAlone() throws IOException {
    Path maintenance = Files.writeString(temp.resolve("maintenance.csv"), "signal,start\n");
    Object[] options = {"--set", "maintenance.file=" + maintenance};
    PlantFixture site = new PlantFixture(temp).list("pairs", "signal,partner\ndrifts,link.0\n");
    deliver(site, 0, 85).analyze(options).succeeded();
    deliver(deliver(site, 85, 200), 210, 290).analyze(options).succeeded();
    deliver(deliver(site, 200, 210), 290, 398).analyze(options).succeeded();
    Files.writeString(
        maintenance,
        "signal,start\ndrifts," + LocalDate.ofEpochDay(LongPlant.START / Span.DAY + 330) + "\n");
    deliver(site, 398, 399).analyze(options).succeeded();
    Map<Path, FileTime> before = files(site);

    deliver(site, 399, 400).analyze(options).succeeded();

    assertThat(site.findings()).isEqualTo(site.findingsOfOneRun(options));
    assertThat(site.lastRun("files, blocks")).isEqualTo("1 " + LongPlant.names().size());
    Map<Path, FileTime> written = files(site);
    written.entrySet().removeAll(before.entrySet());
    assertThat(written.keySet().stream().map(file -> file.getFileName().toString()))
        .noneMatch(name -> name.matches("2024-.*|2025-0[1-8].*"))
        .filteredOn(name -> name.startsWith("history"))
        .extracting(name -> name.split("_", -1)[1])
        .containsOnly("1456", "1457");
  }

  @Test
  void firstLoadThatFailsInItsSecondYearResumesThere() throws IOException {
    PlantFixture site =
        new PlantFixture(temp)
            .deliver(
                "all.csv",
                PlantFixture.rows("a", 0, 500 * DAY, 3600, second -> second / (100 * DAY) * 20));
    Configuration defaults =
        new SettingsLoader(new ConfigFiles(Cli.spark()::hadoopConfiguration, Map.of())).load();
    Consumer<String> failInLastSlice =
        line -> {
          if (line.startsWith("Analysing") && !line.contains("up to")) {
            throw new IllegalStateException("killed");
          }
        };
    IncrementalRun.Request request =
        new IncrementalRun.Request(
            List.of(site.archive.toString()), site.results.toString(), Span.ALL, false);

    assertThatThrownBy(
            () -> new IncrementalRun(Cli.spark(), defaults, failInLastSlice).run(request))
        .hasMessage("killed");

    assertThat(site.texts("SELECT count(*) FROM change_points")).containsExactly("3");
    site.analyze().succeeded();
    assertThat(site.lastRun("used < 200 * 24")).isEqualTo("true");
    assertThat(site.findings()).isEqualTo(site.findingsOfOneRun());
    assertThat(site.texts("SELECT count(*) FROM change_points")).containsExactly("4");
  }

  private static PlantFixture deliver(PlantFixture site, int fromDay, int toDay)
      throws IOException {
    List<String> rows = new ArrayList<>();
    for (String name : LongPlant.names()) {
      Samples samples =
          PLANT
              .samples(name)
              .within(
                  new Span(
                      LongPlant.START + fromDay * Span.DAY, LongPlant.START + toDay * Span.DAY));
      for (int i = 0; i < samples.size(); i++) {
        rows.add(name + "," + samples.times()[i] / Span.SECOND + "," + samples.values()[i]);
      }
    }
    return site.deliver(fromDay + ".csv", rows);
  }

  private static Map<Path, FileTime> files(PlantFixture site) throws IOException {
    Map<Path, FileTime> times = new HashMap<>();
    try (Stream<Path> all = Files.walk(site.results)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }
}
