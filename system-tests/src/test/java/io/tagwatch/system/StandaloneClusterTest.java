package io.tagwatch.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Spark master and two workers, each a process of its own on loopback. */
class StandaloneClusterTest {
  private static final Path SPARK = Run.ROOT.resolve("jobs/target/spark");
  private static final List<Run> DAEMONS = new ArrayList<>();

  @TempDir private static Path work;
  private static String master;

  @TempDir private Path results;

  @BeforeAll
  static void startTheCluster() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    master = "spark://127.0.0.1:" + port;
    daemon("master.Master", "--port", port).awaitOutput("I have been elected leader");
    for (String name : List.of("one", "two")) {
      daemon(
              "worker.Worker",
              "--cores",
              2,
              "--memory",
              "4g",
              "--work-dir",
              work.resolve(name),
              master)
          .awaitOutput("Successfully registered with master");
    }
  }

  @AfterAll
  static void stopTheCluster() {
    DAEMONS.forEach(Run::close);
  }

  @Test
  void clientModeOutlivesAKilledExecutorAndGivesTheLocalTables() throws Exception {
    Path plant = Tables.largePlant();
    Path config = Tables.largeConfig();
    Map<String, String> logged = Map.of("TAGWATCH_LOG", "warn");
    try (Run run =
        Run.tagwatch(
            logged,
            "analyze",
            "--master",
            master,
            "--input",
            plant,
            "--config",
            config,
            "--output",
            results)) {
      run.awaitOutput("Analysing");
      run.await(() -> files(results).anyMatch(name -> name.startsWith("tail-")));
      DAEMONS.get(1).handle().children().findFirst().orElseThrow().destroyForcibly();

      assertThat(run.succeeds()).contains("Lost executor");
    }
    assertThat(Tables.of(results)).isEqualTo(Tables.ofLargePlant());
  }

  /**
   * The driver starts in a worker's folder, where the relative path of the configuration is wrong.
   */
  @Test
  void clusterModeGetsItsConfigurationFilesAndGivesTheLocalTables() throws Exception {
    Path plant = Run.ROOT.resolve("test-data/plant");
    Run.tagwatch(
            "analyze",
            "--master",
            master,
            "--deploy-mode",
            "cluster",
            "--input",
            plant,
            "--config",
            "conf/demo.conf",
            "--output",
            results)
        .succeeds();

    assertThat(files(work)).anyMatch(name -> name.startsWith("driver-"));
    assertThat(Tables.of(results)).isEqualTo(Tables.ofDemo());
  }

  @Test
  void clusterModeChecksTheConfigurationBeforeSubmitting() throws Exception {
    Run run =
        Run.tagwatch(
            "analyze",
            "--master",
            master,
            "--deploy-mode",
            "cluster",
            "--input",
            "x",
            "--output",
            results,
            "--set",
            "sensitivty=2");

    assertThat(run.exitsWith(2)).contains("Did you mean sensitivity?");
  }

  private static Run daemon(String type, Object... args) throws IOException {
    List<Object> command =
        new ArrayList<>(List.of(Run.JAVA, "-Xmx512m", "-XX:TieredStopAtLevel=1"));
    command.addAll(
        List.of(
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED", "-Dspark.master.rest.enabled=false"));
    command.addAll(List.of("-cp", SPARK + "/jars/*", "org.apache.spark.deploy." + type));
    command.addAll(List.of("--host", "127.0.0.1", "--webui-port", 0));
    command.addAll(List.of(args));
    Map<String, String> environment =
        Map.of("SPARK_HOME", SPARK.toString(), "SPARK_SCALA_VERSION", "2.13");
    Run run = new Run(work, environment, command.toArray());
    DAEMONS.add(run);
    return run;
  }

  /** The names of everything below a folder in which files come and go. */
  static Stream<String> files(Path folder) {
    String[] names = folder.toFile().list();
    return names == null
        ? Stream.empty()
        : Stream.of(names)
            .flatMap(name -> Stream.concat(Stream.of(name), files(folder.resolve(name))));
  }
}
