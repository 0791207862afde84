package io.tagwatch.pipeline.run;

import static io.tagwatch.pipeline.run.PlantFixture.DAY;
import static io.tagwatch.pipeline.run.PlantFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tagwatch.config.ConfigFiles;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.SettingsLoader;
import io.tagwatch.failure.ResultsException;
import io.tagwatch.pipeline.stages.BlockAnalyzer;
import io.tagwatch.series.Span;
import io.tagwatch.store.Folder;
import io.tagwatch.store.NewFile;
import io.tagwatch.store.Receipt;
import io.tagwatch.store.Store;
import io.tagwatch.testing.Cli;
import io.tagwatch.testing.Duck;
import io.tagwatch.testing.FailingFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailureTest {
  @TempDir private Path temp;
  private PlantFixture site;

  @BeforeEach
  void deliverADay() throws IOException {
    site = new PlantFixture(temp).deliver("a.csv", day("a", 0));
  }

  @Test
  void missingOrEmptyInputLeavesNoResults() throws IOException {
    assertFails(
        Cli.run("analyze", "--input", temp.resolve("nope"), "--output", site.results), 3, "nope");
    site.deliver("a.csv", List.of());
    assertFails(site.analyze(), 3, "archive");
    assertThat(site.results).doesNotExist();
  }

  @Test
  void wrongUsageIsExplainedBeforeAnythingIsWritten() {
    assertFails(site.analyze("--set", "sensitivty=2"), 2, "Did you mean sensitivity?");
    assertFails(site.analyze("--from", "yesterday"), 2, "Write it like 2024-03-01");
    assertFails(site.analyze("--from", "2030-01-01"), 2, "it runs from 2024-01-27");
    assertFails(site.analyzeTo("nowhere://a/b"), 2, "Cannot use the folder");
    assertFails(site.analyze("--ful"), 2, "--full");
    assertFails(site.analyzeTo(site.archive.resolve("a.csv")), 2, "is a file");
    assertThat(site.results).doesNotExist();
  }

  @Test
  void sparkConnectIsRefused() {
    String server = "sc://127.0.0.1:1";
    assertFails(site.analyze("--remote", server), 2, "Spark Connect has none");
    assertFails(site.analyze("--master", server), 2, "Spark Connect has none");
    assertFails(site.analyze("--conf", "spark.remote=" + server), 2, "Spark Connect has none");
  }

  @Test
  void unreadableRowsAreKeptWithTheirLinesUpToAShare() throws IOException {
    List<String> rows = day("b", 0);
    rows.add(1_000, "b,noon,1");
    site.deliver("b.csv", rows).analyze("--set", "input.split-bytes=9000").succeeded();
    assertThat(site.texts("SELECT concat_ws(' ', file, line, text) FROM rejected_rows"))
        .containsExactly(site.archive.resolve("b.csv") + " 1002 b,noon,1");
    assertThat(site.lastRun("read, used, rejected")).isEqualTo("2881 2880 1");
    Map<String, List<String>> before = site.findings();

    rows.addAll(Collections.nCopies(500, "b,night,2"));
    assertFails(site.deliver("b.csv", rows).analyze(), 3, "b.csv line 1002");
    assertThat(site.findings()).isEqualTo(before);
    assertThat(site.lastRun("status, read, error"))
        .startsWith("failed 0 ")
        .contains("b.csv line 1002");

    Files.delete(site.archive.resolve("b.csv"));
    Path away = Files.move(site.archive, temp.resolve("unmounted"));
    assertFails(site.analyze(), 3, "archive");
    Files.move(away, site.archive);
    assertThat(site.texts("SELECT status || ' ' || application_id FROM runs ORDER BY started"))
        .map(row -> row.replace(Cli.spark().sc().applicationId(), "id"))
        .containsExactly("succeeded id", "failed id", "failed id");
    Cli.run("report", "--results", site.results, "--output", temp.resolve("report")).succeeded();
    assertThat(temp.resolve("report/index.html"))
        .content()
        .contains("The last analysis failed", "could not read 1 row");

    site.deliver("b.csv", day("b", 0)).analyze().succeeded();
    assertThat(site.texts("FROM rejected_rows")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"create .*/tail-\\d+.*", "create .*/staged/.*", "rename .*/signals/all.parquet"})
  void failingWriteIsReportedAndTheNextRunMendsAll(String change) throws IOException {
    site.analyze().succeeded();
    site.deliver("b.csv", day("b", 1));
    FailingFileSystem.failWhen(name -> name.matches(change));
    try {
      String output = FailingFileSystem.at(site.results, Cli.spark().hadoopConfiguration());
      assertFails(site.analyzeTo(output), 1, "No space left on device");
    } finally {
      FailingFileSystem.failWhen(name -> false);
    }
    site.analyze().succeeded();

    assertThat(site.findings()).isEqualTo(site.findingsOfOneRun());
    // The row needs a disk that takes a staged file; and a commit that has begun is finished.
    assertThat(site.texts("SELECT error FROM runs WHERE status = 'failed'"))
        .hasSize(change.contains("tail") ? 1 : 0)
        .allMatch(error -> error.endsWith("No space left on device"));
  }

  @Test
  void historyThatIsDeletedInMidRunStopsTheCommit() throws IOException {
    Configuration defaults =
        new SettingsLoader(new ConfigFiles(Cli.spark()::hadoopConfiguration, Map.of())).load();
    Consumer<String> deleteHistories =
        progress -> {
          if (progress.startsWith("Writing")) {
            FileUtils.listFiles(site.results.toFile(), null, true).stream()
                .filter(file -> file.getName().startsWith("history_"))
                .forEach(file -> assertThat(file.delete()).isTrue());
          }
        };
    IncrementalRun.Request request =
        new IncrementalRun.Request(
            List.of(site.archive.toString()), site.results.toString(), Span.ALL, false);

    assertThatThrownBy(
            () -> new IncrementalRun(Cli.spark(), defaults, deleteHistories).run(request))
        .isInstanceOf(ResultsException.class)
        .hasMessageContainingAll("/history_", "nothing was committed");
    assertThat(site.results).doesNotExist();
  }

  @Test
  void executorsFindTheFilesThatAreNotAsWritten() throws IOException {
    Folder folder = Folder.at(temp.toString(), Cli.spark().hadoopConfiguration());
    List<Receipt> receipts = new ArrayList<>();
    for (String name : List.of("whole", "altered", "lost")) {
      try (NewFile file = new NewFile(folder, name)) {
        file.out().writeBytes("one");
        receipts.add(file.finish());
      }
    }
    Files.writeString(temp.resolve("altered"), "two");
    Files.delete(temp.resolve("lost"));

    assertThat(new SparkReceiptCheck(Cli.spark(), 0).failures(folder, receipts))
        .containsExactly("altered", "lost");
  }

  @Test
  void lockedResultsAndANewerFormatExitWithFour() throws IOException {
    site.analyze().succeeded();
    Folder folder = Folder.at(site.results.toString(), Cli.spark().hadoopConfiguration());
    try (Store other = Store.open(folder, "other")) {
      assertFails(site.analyzeTo(other.results()), 4, "Another run");
      assertFails(site.analyzeTo(other.results()), 4, "could not add its row");
    }
    Files.writeString(site.results.resolve("_state/format"), "3\n");
    assertFails(site.analyze(), 4, "Upgrade Tagwatch");
  }

  @Test
  void foreignFilesAreNeverTouched() throws IOException {
    Path notes =
        Files.writeString(Files.createDirectories(site.results).resolve("notes.txt"), "mine");
    Path table = Files.createDirectories(site.results.resolve("impulses"));
    Path theirs = Files.writeString(table.resolve("2024-01.parquet"), "mine");

    assertFails(site.analyze(), 2, "impulses/2024-01.parquet was not written by Tagwatch");
    assertThat(theirs).hasContent("mine");
    Files.delete(theirs);
    site.analyze().succeeded();
    assertThat(notes).hasContent("mine");
  }

  @Test
  void resultsInsideTheInputAreNotReadAsInput() {
    Path inside = site.archive.resolve("results");
    site.analyzeTo(inside).succeeded();

    assertThat(site.analyzeTo(inside).succeeded().out()).contains("Nothing new");
    assertThat(Duck.texts(inside, "SELECT signal FROM signals")).containsExactly("a");
  }

  @Test
  void signalOnWhichAMethodThrowsIsRecordedAndTheOthersFinish() throws IOException {
    site.deliver("b.csv", day("b", 0));
    BlockAnalyzer.Factory throwingOnB =
        settings ->
            (samples, block, signal) -> {
              if (signal.name().equals("b")) {
                throw new ArithmeticException("too odd");
              }
              return BlockAnalyzer.STANDARD.create(settings).analyze(samples, block, signal);
            };
    Configuration defaults =
        new SettingsLoader(new ConfigFiles(Cli.spark()::hadoopConfiguration, Map.of())).load();
    new IncrementalRun(Cli.spark(), defaults, line -> {}, throwingOnB)
        .run(
            new IncrementalRun.Request(
                List.of(site.archive.toString()), site.results.toString(), Span.ALL, false));

    assertThat(site.texts("SELECT signal || ' ' || error FROM failures"))
        .singleElement()
        .asString()
        .startsWith("b java.lang.ArithmeticException: too odd");
    assertThat(site.texts("SELECT signal FROM change_points")).containsExactly("a");
    assertThat(site.texts("SELECT samples FROM signal_statistics")).containsExactly("1440", "1440");
    assertThat(site.lastRun("status, used")).isEqualTo("partial 2880");
  }

  @Test
  void strayTimesMakeFewPeriodsAndSilentSignalsGetOpinions() throws IOException {
    Files.writeString(
        site.archive.resolve("stray.csv"),
        "signal,ts,value\na,1970-01-01T00:00:00Z,1\na,9999-12-31T00:00:00Z,1\n");
    site.list("signals", "signal\nsilent\n").analyze().succeeded();

    assertThat(site.texts("SELECT node || ' ' || year(start_ts) FROM health_opinions"))
        .containsExactlyInAnyOrder("a 1970", "silent 1970", "a 2024", "silent 2024");
    assertThat(site.texts("SELECT state FROM health_opinions WHERE node = 'silent'"))
        .doesNotContain("healthy");
    assertThat(site.lastRun("rejected")).isEqualTo("1");
  }

  private static void assertFails(Cli.Outcome outcome, int exitCode, String message) {
    assertThat(outcome.err()).contains(message).doesNotContain("\tat ", "Exception");
    assertThat(outcome.exitCode()).isEqualTo(exitCode);
    assertThat(outcome.out()).isEmpty();
  }

  private static List<String> day(String signal, int day) {
    return rows(signal, day * DAY, (day + 1) * DAY, 60, second -> second % DAY < DAY / 2 ? 0 : 20);
  }
}
