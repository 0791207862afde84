package io.tagwatch.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillTest {
  @TempDir private Path results;

  @Test
  void driverKilledAgainAndAgainNeedsNoCleanUp() throws Exception {
    try (Run first = start()) {
      first.awaitOutput("Reading");
      new Run(results, Map.of(), "sh", "-c", "kill -STOP " + first.handle().pid()).succeeds();
      assertThat(start().exitsWith(4)).contains("Another run");
    }
    try (Run second = start()) {
      second.await(() -> StandaloneClusterTest.files(results).anyMatch(n -> n.startsWith("tail-")));
    }
    try (Run third = start()) {
      third.await(() -> StandaloneClusterTest.files(results).anyMatch(n -> n.endsWith(".staged")));
    }
    try (Run fourth = start()) {
      fourth.await(() -> Files.exists(results.resolve("change_points")));
    }
    start().succeeds();

    assertThat(Tables.of(results)).isEqualTo(Tables.ofLargePlant());
    assertThat(results.resolve("_state").toFile().list()).hasSize(4);
  }

  private Run start() throws Exception {
    return Run.tagwatch(
        "analyze",
        "--input",
        Tables.largePlant(),
        "--config",
        Tables.largeConfig(),
        "--output",
        results);
  }
}
