package io.tagwatch.pipeline.run;

import static io.tagwatch.pipeline.run.PlantFixture.DAY;
import static io.tagwatch.pipeline.run.PlantFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClosedLedgerTest {
  private static final int WEEK = 7 * DAY;
  private static final int WEEKS = 26;

  @TempDir private Path temp;

  @Test
  void ordinaryNightNeitherReadsNorWritesAClosedVolumeAndALateFileDoes() throws IOException {
    PlantFixture site = new PlantFixture(temp);
    for (int week = 0; week < WEEKS; week++) {
      site.deliver(week + ".csv", hourly(week * WEEK, (week + 1) * WEEK));
    }
    site.analyze().succeeded();
    List<Path> volumes = volumes(site);
    List<Path> closed = volumes.subList(0, volumes.size() - 3);
    assertThat(closed).hasSizeGreaterThan(2);
    for (Path file : closed) {
      Files.writeString(file, "damaged");
    }

    int last = WEEKS - 1;
    Files.delete(site.archive.resolve("0.csv"));
    site.deliver(last + ".csv", hourly(last * WEEK, WEEKS * WEEK + DAY));
    site.deliver("new.csv", hourly(WEEKS * WEEK + DAY, WEEKS * WEEK + 2 * DAY));
    site.analyze().succeeded();

    assertThat(site.texts("SELECT sum(samples) FROM signal_statistics"))
        .containsExactly(String.valueOf(24 * (7 * WEEKS + 2)));
    assertThat(volumes(site)).containsAll(volumes.subList(0, volumes.size() - 1));
    assertThat(closed).allSatisfy(file -> assertThat(file).hasContent("damaged"));

    Cli.Outcome late = site.deliver("late.csv", hourly(2 * WEEK + 60, 2 * WEEK + 61)).analyze();
    assertThat(late.exitCode()).isEqualTo(4);
    assertThat(late.err()).contains("/coverage-", "is damaged");
  }

  private static List<String> hourly(int from, int to) {
    return rows("a", from, to, 3_600, second -> 0);
  }

  /** Oldest first. */
  private static List<Path> volumes(PlantFixture site) throws IOException {
    try (Stream<Path> files = Files.walk(site.results.resolve("_state"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("coverage-"))
          .sorted(Comparator.comparing(Path::getFileName))
          .toList();
    }
  }
}
