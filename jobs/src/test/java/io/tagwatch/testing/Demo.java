package io.tagwatch.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** The README's demo, run once for all tests in a JVM. They must not change its results. */
public final class Demo {
  public static final Path PLANT = Cli.ROOT.resolve("test-data/plant");
  public static final Path CONFIG = Cli.ROOT.resolve("conf/demo.conf");

  private static Path results;
  private static Cli.Outcome outcome;

  private Demo() {}

  public static synchronized Path results() {
    outcome();
    return results;
  }

  /** The tests are shared among JVMs, so each of those has a folder of its own. */
  public static synchronized Cli.Outcome outcome() {
    if (outcome == null) {
      try {
        results = Files.createTempDirectory(Cli.ROOT.resolve("jobs/target"), "demo-results");
        outcome =
            Cli.run("analyze", "--input", PLANT, "--config", CONFIG, "--output", results)
                .succeeded();
        FileUtils.forceDeleteOnExit(results.toFile());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return outcome;
  }
}
