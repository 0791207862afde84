package io.tagwatch.pipeline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tagwatch.testing.Cli;
import io.tagwatch.testing.Duck;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole job on real archives, with keys that only name columns and signals. */
@Tag("slow")
class RealPlantsTest {
  @TempDir private Path results;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wells | class | 280",
        "rivers | *_cor,*_qual | 18",
        "machine-temperature | none | 2"
      })
  void runsWithNoTuningAndItsCountsAgreeWithItsTables(String name, String ignored, int signals) {
    Path archive = Cli.PUBLIC_DATA.resolve(name);
    assumeTrue(Files.isDirectory(archive), archive + " is absent");

    Cli.run(
            "analyze",
            "--input",
            archive,
            "--output",
            results,
            "--set",
            "input.ignore-columns=" + ignored,
            "--set",
            "input.signal-name={file}/{column}")
        .succeeded();

    assertThat(Duck.texts(results, "SELECT status || ' ' || signals FROM runs"))
        .containsExactly("succeeded " + signals);
    assertThat(Duck.query(results, "SELECT used, bad FROM runs"))
        .isEqualTo(
            Duck.query(
                results,
                "SELECT sum(samples)::BIGINT, sum(bad_samples)::BIGINT FROM signal_statistics"));
    assertThat(Duck.count(results, "SELECT count(*) FROM change_points")).isBetween(10L, 1_000L);
  }
}
