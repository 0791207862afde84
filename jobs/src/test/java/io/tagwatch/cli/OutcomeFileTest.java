package io.tagwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tagwatch.failure.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeFileTest {
  @TempDir private Path temp;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void launcherGetsWhatTheDriverPrintedAndItsExitCodeAndLeavesNoFile() {
    OutcomeFile file = new OutcomeFile(temp.toString(), "outcome");
    StringWriter log = new StringWriter();
    file.capture(
        (toOut, toErr) -> {
          toOut.print("Lämpötila ");
          toErr.print("no samples");
          return 3;
        },
        new PrintWriter(log),
        new PrintWriter(log));

    assertThat(replay(file, 0, "k8s://cluster")).isEqualTo(3);
    assertThat(log).hasToString("Lämpötila no samples");
    assertThat(out).hasToString("Lämpötila ");
    assertThat(err).hasToString("no samples");
    assertThat(temp).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"k8s://cluster, 0, 1", "spark://master, 0, 1", "yarn, 1, 1", "yarn, 0, 0"})
  void silenceIsAFailureUnlessYarnVouchesForTheDriver(String master, int submitted, int exitCode) {
    assertThat(replay(new OutcomeFile(temp.toString(), "outcome"), submitted, master))
        .isEqualTo(exitCode);
    assertThat(err.toString()).contains("left no outcome in " + temp);
  }

  @Test
  void folderThatCannotBeUsedIsToldOnBothSides() throws IOException {
    OutcomeFile file = new OutcomeFile(Files.createFile(temp.resolve("file")).toString(), "x");

    assertThat(file.capture((toOut, toErr) -> 0, new PrintWriter(out), new PrintWriter(err)))
        .isZero();
    assertThat(replay(new OutcomeFile("nowhere://a/b", "x"), 0, "spark://master")).isEqualTo(1);
    assertThat(err.toString()).contains("cannot be told", "cannot be read", OutcomeFile.VARIABLE);
  }

  @Test
  void fileLiesWithTheOutputUnlessAnotherFolderIsChosen() {
    assertThat(folder(null, "analyze --input=a --output=hdfs:///r")).contains("hdfs:///r");
    assertThat(folder(null, "suggest-pairs --input=a --output=/p/pairs.csv")).contains("/p/");
    assertThat(folder(null, "suggest-pairs --input=a --output=pairs.csv")).contains(".");
    assertThat(folder("/shared", "report --results=r --output=site")).contains("/shared");
    assertThat(folder("/shared", "report --results=r --digest=text")).contains("/shared");
    assertThatThrownBy(() -> folder(null, "report --results=r --digest=text"))
        .hasMessageContaining(OutcomeFile.VARIABLE);
    assertThat(folder("none", "analyze --input=a --output=r")).isEmpty();
    assertThat(folder(null, "inspect --input=a")).isEmpty();
    assertThatThrownBy(() -> folder(null, "analyze --input=a --output="))
        .isInstanceOf(UsageException.class);
  }

  private int replay(OutcomeFile file, int submitted, String master) {
    return file.replay(submitted, master, new PrintWriter(out), new PrintWriter(err));
  }

  private static Optional<String> folder(@Nullable String chosen, String line) {
    var command = Main.commandLine().parseArgs(line.split(" ")).subcommand().commandSpec();
    return OutcomeFile.of(command, chosen).map(OutcomeFile::folder);
  }
}
