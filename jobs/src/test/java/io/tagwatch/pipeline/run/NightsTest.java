package io.tagwatch.pipeline.run;

import static io.tagwatch.pipeline.run.PlantFixture.DAY;
import static io.tagwatch.pipeline.run.PlantFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class NightsTest {
  private static final String PLANTED = " FROM change_points t WHERE hour(ts) = 12";
  private static final String CHANGES = "SELECT t::VARCHAR FROM change_points t";

  @TempDir private Path temp;
  private PlantFixture site;

  @BeforeEach
  void runOverSixDays() throws IOException {
    site = new PlantFixture(temp);
    for (int day = 0; day < 6; day++) {
      site.deliver(day + ".csv", day(day, 20));
    }
    site.analyze().succeeded();
  }

  @Test
  void sameNightTwiceSaysSoAndRewritesNothing() throws IOException {
    Map<String, List<String>> before = site.findings();
    Path file = site.results.resolve("change_points/2024-01.parquet");
    FileTime written = Files.getLastModifiedTime(file);

    assertThat(site.analyze().succeeded().out()).contains("Nothing new");
    assertThat(site.lastRun("status, read")).isEqualTo("unchanged 0");
    Files.writeString(site.archive.resolve("README.md"), "# Exports\n");
    site.analyze().succeeded();
    assertThat(Files.getLastModifiedTime(file)).isEqualTo(written);
    assertThat(site.findings()).isEqualTo(before);
  }

  @Test
  void newDayIsReadAloneAndResultsOutliveThePurgedFiles() throws IOException {
    site.deliver("6.csv", day(6, 20));
    Map<String, List<String>> whole = site.findingsOfOneRun();
    for (int day = 0; day < 6; day++) {
      Files.delete(site.archive.resolve(day + ".csv"));
    }
    site.analyze().succeeded();

    assertThat(site.lastRun("files, read, used")).isEqualTo("1 86400 86400");
    assertThat(site.findings()).isEqualTo(whole);
  }

  @Test
  void changedConfigurationAnalysesWhatIsLeftAndKeepsOlderResults() throws IOException {
    Files.delete(site.archive.resolve("0.csv"));
    Files.delete(site.archive.resolve("1.csv"));
    site.list("signals", "signal,min_change\na,100\n");

    assertThat(site.analyze().succeeded().err()).contains("The configuration has changed");
    assertThat(site.texts("SELECT day(ts)" + PLANTED)).containsExactly("27", "28");
    assertThat(site.texts("SELECT samples FROM signal_statistics"))
        .hasSize(6)
        .containsOnly("86400");
    assertThat(site.texts("FROM data_faults")).isEmpty();
    Cli.Outcome recut = site.analyze("--set", "health.period=8h");
    assertThat(recut.exitCode()).isEqualTo(2);
    assertThat(recut.err()).contains("health.period can change only");
  }

  @Test
  void lateSamplesAmongPurgedOnesAreNamedAndDestroyNothing() throws IOException {
    List<String> before = site.texts(CHANGES + " WHERE day(ts) = 27");
    Files.delete(site.archive.resolve("0.csv"));
    site.deliver("late.csv", rows("a", 0, DAY, DAY - 1, second -> 0));

    assertThat(site.analyze().succeeded().err()).contains("files that were purged: a.");
    assertThat(site.texts(CHANGES + " WHERE day(ts) = 27")).isNotEmpty().isEqualTo(before);
  }

  @Test
  void lateSamplesThatWereLeftOutCountOnceThePurgedFileIsBack() throws IOException {
    Path away = Files.move(site.archive.resolve("0.csv"), temp.resolve("away"));
    site.deliver("late.csv", rows("a", 0, DAY, DAY - 1, second -> 99)).analyze().succeeded();
    Files.move(away, site.archive.resolve("0.csv"));
    site.analyze().succeeded();

    assertThat(site.findings()).isEqualTo(site.findingsOfOneRun());
  }

  @Test
  void copyStandsInForAFileThatIsPurgedOnALaterNight() throws IOException {
    Files.copy(site.archive.resolve("0.csv"), site.archive.resolve("copy.csv"));
    site.analyze().succeeded();
    Files.delete(site.archive.resolve("0.csv"));
    site.deliver("late.csv", rows("a", 0, DAY, DAY - 1, second -> 99)).analyze().succeeded();

    assertThat(site.findings()).isEqualTo(site.findingsOfOneRun());
  }

  @Test
  void newDayCountsThoughItsPeriodBeganInPurgedFiles() throws IOException {
    site.analyze("--set", "health.period=28d").succeeded();
    Map<String, List<String>> whole =
        site.deliver("6.csv", day(6, 20)).findingsOfOneRun("--set", "health.period=28d");
    Files.delete(site.archive.resolve("0.csv"));
    site.analyze("--set", "health.period=28d").succeeded();

    assertThat(site.findings()).isEqualTo(whole);
  }

  @Test
  void fullRunKeepsWhatAPurgedPatchFileFilledIn() throws IOException {
    List<String> rows = rows("b", 0, DAY, 60, second -> 0);
    site.deliver("patch.csv", rows.subList(700, 740));
    rows.subList(700, 740).clear();
    site.deliver("b.csv", rows).analyze().succeeded();
    Map<String, List<String>> before = site.findings();
    Files.delete(site.archive.resolve("patch.csv"));
    site.analyze("--full").succeeded();

    assertThat(site.findings()).isEqualTo(before);
  }

  @Test
  void originOutlivesThePurgedFilesOfAFasterPartner() throws IOException {
    site.deliver("slow.csv", rows("slow", 0, 6 * DAY, 60, s -> 20 * ((s + DAY / 2) / DAY % 2)));
    site.list("pairs", "signal,partner\nslow,a\n").analyze().succeeded();
    Files.delete(site.archive.resolve("0.csv"));
    site.deliver("slow-6.csv", rows("slow", 6 * DAY, 6 * DAY + 600, 60, s -> 0))
        .analyze()
        .succeeded();

    assertThat(site.texts("SELECT origin" + PLANTED + " AND signal = 'slow'"))
        .hasSize(6)
        .containsOnly("shared");
  }

  @Test
  void lostManifestOrEmptyArchiveStopsTheRunAndDestroysNothing() throws IOException {
    Path manifest = site.results.resolve("_state/manifest");
    Path saved = Files.move(manifest, temp.resolve("manifest"));
    assertThat(site.analyze().exitCode()).isEqualTo(4);
    Files.writeString(manifest, "");
    assertThat(site.analyze().err()).contains("manifest is damaged");
    Files.write(manifest, Files.readAllBytes(saved));
    Path unmounted = Files.createDirectory(temp.resolve("share"));
    assertThat(Cli.run("analyze", "--input", unmounted, "--output", site.results).exitCode())
        .isEqualTo(3);

    assertThat(site.analyze("--full").succeeded().out()).contains(", unchanged:");
  }

  @Test
  void backfillChangesItsSpanAloneAndTheNextNightDoesTheRest() throws IOException {
    List<String> others = site.texts(CHANGES + " WHERE day(ts) <> 28");
    site.deliver("1.csv", day(1, 50)).deliver("4.csv", day(4, 50));

    site.analyze("--from", "2024-01-28", "--to", "2024-01-29").succeeded();
    assertThat(site.texts(CHANGES + " WHERE day(ts) <> 28")).isEqualTo(others);
    assertThat(site.texts("SELECT day(start_ts) FROM signal_statistics WHERE max > 40"))
        .containsExactly("28");

    site.analyze().succeeded();
    assertThat(site.findings()).isEqualTo(site.findingsOfOneRun());
  }

  @Test
  void resultsAnswerAQueryThatOpensWithAComment() {
    String query = "-- the first night\nSELECT used FROM runs";

    assertThat(Cli.run("sql", "--results", site.results, query).succeeded().out())
        .contains("518400");
  }

  @Test
  void deletedTableFileIsMadeAgain() throws IOException {
    Map<String, List<String>> before = site.findings();
    Files.delete(site.results.resolve("change_points/2024-01.parquet"));

    assertThat(site.analyze().succeeded().err()).contains("files of the tables are missing");
    assertThat(site.findings()).isEqualTo(before);
  }

  /** At 1 Hz, so that each day is a block: up at noon on even days and down on odd ones. */
  private static List<String> day(int day, double step) {
    return rows(
        "a", day * DAY, (day + 1) * DAY, 1, second -> step * ((second + DAY / 2) / DAY % 2));
  }
}
