package io.tagwatch.suggest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.testing.Cli;
import io.tagwatch.testing.Duck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuggestPairsCommandTest {
  private static final Path DEMO = Cli.ROOT.resolve("test-data/plant");

  @TempDir Path folder;

  @Test
  void findsExactlyThePlantedPairsOfTheDemo() throws IOException {
    Path pairs = folder.resolve("pairs.csv");

    Cli.run("suggest-pairs", "--input", DEMO, "--output", pairs).succeeded();

    assertThat(Files.readAllLines(pairs).stream().skip(1).map(SuggestPairsCommandTest::unordered))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(DEMO.resolve("_plant/pairs.csv")).stream()
                .skip(1)
                .map(SuggestPairsCommandTest::unordered)
                .toList());
  }

  @Test
  void theFileIsReadBackAsPairsWhateverTheNames() throws IOException {
    StringBuilder text = new StringBuilder("ts,=A1,\"flow, \"\"B\"\"\"\n");
    Random random = new Random(1);
    for (int i = 0; i < 600; i++) {
      double process = random.nextGaussian() + (i < 300 ? 0 : 30);
      text.append(
          Instant.ofEpochSecond(1_700_000_000L + i) + "," + process + "," + -process + "\n");
    }
    Path input = Files.writeString(folder.resolve("in.csv"), text);
    Path pairs = folder.resolve("pairs.csv");
    Path results = folder.resolve("results");

    Cli.run("suggest-pairs", "--input", input, "--output", pairs).succeeded();
    Cli.run("suggest-pairs", "--input", input, "--output", pairs).succeeded();
    Cli.run("analyze", "--input", input, "--output", results, "--set", "pairs.file=" + pairs)
        .succeeded();

    assertThat(Duck.texts(results, "SELECT signal || ' ' || origin FROM change_points"))
        .containsExactly("=A1 shared", "flow, \"B\" shared");
  }

  @Test
  void anotherFileIsNotOverwritten() throws IOException {
    Path own = Files.writeString(folder.resolve("pairs.csv"), "signal,partner\na,b\n");

    Cli.Outcome outcome = Cli.run("suggest-pairs", "--input", DEMO, "--output", own);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(own).hasContent("signal,partner\na,b\n");
  }

  @Test
  void aWindowWithNoSamplesIsAnErrorAndWritesNothing() {
    Path day = DEMO.resolve("2025-03-01.parquet");

    Cli.Outcome outcome =
        Cli.run(
            "suggest-pairs", "--input", day, "--output", folder.resolve("p"), "--to", "2020-01-01");

    assertThat(outcome.exitCode()).isEqualTo(3);
    assertThat(outcome.err()).contains("no good samples between --from and --to");
    assertThat(folder).isEmptyDirectory();
  }

  private static String unordered(String line) {
    String[] cells = line.split(",", -1);
    return (cells[0].compareTo(cells[1]) < 0 ? cells[0] + cells[1] : cells[1] + cells[0])
        + cells[2];
  }
}
