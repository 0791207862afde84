package io.tagwatch.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** The README's demo, run once for all tests. They must not change its results. */
public final class Demo {
  public static final Path PLANT = Cli.ROOT.resolve("test-data/plant");
  public static final Path CONFIG = Cli.ROOT.resolve("conf/demo.conf");

  private static final Path RESULTS = Cli.ROOT.resolve("jobs/target/demo-results");
  private static Cli.Outcome outcome;

  private Demo() {}

  public static Path results() {
    outcome();
    return RESULTS;
  }

  public static synchronized Cli.Outcome outcome() {
    if (outcome == null) {
      try {
        FileUtils.deleteDirectory(RESULTS.toFile());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      outcome =
          Cli.run("analyze", "--input", PLANT, "--config", CONFIG, "--output", RESULTS).succeeded();
    }
    return outcome;
  }
}
