package io.tagwatch.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageTest {
  @TempDir private Path temp;

  @Test
  void tarballRunsTheDemoWhereverItIsUnpacked() throws Exception {
    String version = Run.tagwatch("--version").succeeds().strip().replace("tagwatch ", "");
    assertThat(version).matches("\\d+\\.\\d+\\.\\d+");
    Path place = Files.createDirectories(temp.resolve("any old place"));
    Path tarball = Run.ROOT.resolve("jobs/target/tagwatch-" + version + ".tar.gz");
    new Run(place, Map.of(), "tar", "xzf", tarball).succeeds();

    runsTheDemo(place.resolve("tagwatch-" + version));
  }

  @Test
  void cloneInAPathWithSpacesBuildsItselfAndRunsTheDemo() throws Exception {
    Path clone = temp.resolve("a clone");
    new Run(temp, Map.of(), "git", "clone", "--quiet", Run.ROOT, clone).succeeds();

    assertThat(runsTheDemo(clone)).contains("Building Tagwatch");
  }

  @Test
  void helpDoesNotStartSpark() throws Exception {
    Map<String, String> verbose = Map.of("TAGWATCH_JAVA_OPTS", "-verbose:class");

    assertThat(Run.tagwatch(verbose, "analyze", "--help").succeeds())
        .contains("--input", "io.tagwatch.cli.Main")
        .doesNotContain("org.apache.spark.SparkContext ");
  }

  /** From another folder and through a link, as from a scheduler. */
  private String runsTheDemo(Path home) throws Exception {
    Path elsewhere = Files.createDirectories(temp.resolve("work here"));
    Path link = Files.createSymbolicLink(temp.resolve("tagwatch"), home.resolve("submit/tagwatch"));
    Path plant = home.resolve("test-data/plant");
    Path config = home.resolve("conf/demo.conf");
    String output =
        new Run(
                elsewhere,
                Map.of(),
                link,
                "analyze",
                "--input",
                plant,
                "--config",
                config,
                "--output",
                "my results")
            .succeeds();
    new Run(elsewhere, Map.of(), link, "report", "--results", "my results", "--output", "site")
        .succeeds();

    assertThat(Tables.of(elsewhere.resolve("my results"))).isEqualTo(Tables.ofDemo());
    assertThat(elsewhere.toFile().list()).containsExactlyInAnyOrder("my results", "site");
    assertThat(elsewhere.resolve("site/index.html")).exists();
    return output;
  }
}
