package io.tagwatch.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged job with its input and results on S3A, where a rename is a copy and a delete. */
class ObjectStoreTest {
  /** Every task that is still running when a slot falls free gets a twin. */
  private static final String EAGER_SPECULATION =
      """
      spark.speculation                     true
      spark.speculation.interval            10ms
      spark.speculation.quantile            0.01
      spark.speculation.multiplier          0
      spark.speculation.minTaskRuntime      0
      spark.speculation.efficiency.enabled  false
      spark.locality.wait                   0
      spark.scheduler.minRegisteredResourcesRatio       1
      spark.scheduler.maxRegisteredResourcesWaitingTime 120s
      spark.cores.max                       4
      spark.ui.enabled                      false
      spark.executor.extraJavaOptions       %s
      """
          .formatted(Run.SHORT_LIVED);

  private static final String JOURNAL = "/results/_state/journal";

  @TempDir private Path temp;
  private final Map<String, String> environment = new HashMap<>();

  @Test
  void speculativeNightThatIsKilledInItsCommitIsFinishedByTheNext() throws Exception {
    Path spark = temp.resolve("spark");
    environment.putAll(SparkHome.builtInWith("s3a", spark));
    environment.put("TAGWATCH_JAVA_OPTS", Run.SHORT_LIVED);
    environment.put("TAGWATCH_LOG", "info");
    Files.writeString(spark.resolve("conf/spark-defaults.conf"), EAGER_SPECULATION);
    try (ObjectStore store = new ObjectStore(temp);
        FileSystem bucket = store.connect()) {
      RemoteDemo.writeSite(store.settings(), spark.resolve("conf/core-site.xml"));
      RemoteDemo demo = new RemoteDemo(bucket);
      analyze("local[2]").succeeds();
      demo.deliverLastDay();

      try (StandaloneCluster cluster = new StandaloneCluster(spark, temp);
          Run killed = analyze(cluster.url())) {
        killed.awaitOutput("Writing");
        killed.await(() -> demo.find(JOURNAL).length > 0);
        // The journal's first step, so that the kill finds some tables new and others old.
        String staged = demo.read(JOURNAL).split(" ", -1)[1];
        killed.await(() -> demo.find("/results/" + staged).length == 0);
        killed.kill();
        assertThat(killed.output())
            .contains("as speculatable")
            .containsPattern("Starting task \\d+\\.1 ");
      }
      assertThat(demo.find(JOURNAL)).hasSize(1);
      // This saves the half minute for which the next run would watch it, as it does in HdfsTest.
      FileStatus[] locks = demo.find("/results/_state/lock-*");
      assertThat(locks).hasSize(1);
      bucket.delete(locks[0].getPath(), false);

      assertThat(analyze("local[2]").succeeds()).contains("Finished the commit", "Nothing new");
      Path results = demo.fetchResults(temp.resolve("results"));
      assertThat(Tables.of(results)).isEqualTo(Tables.ofDemo());
      assertThat(Tables.runs(results, "status"))
          .containsExactly("succeeded", "succeeded", "unchanged");
      List<String> runs = Tables.runs(results, "run_id");
      assertThat(results.resolve("_state").toFile().list())
          .containsExactlyInAnyOrder(
              "format", "manifest", "run-" + runs.get(0), "run-" + runs.get(1));
    }
  }

  private Run analyze(String master) throws Exception {
    return Run.tagwatch(
        environment,
        "analyze",
        "--master=" + master,
        "--input=" + ObjectStore.ROOT + "/plant",
        "--config=conf/demo.conf",
        "--output=" + ObjectStore.ROOT + "/results");
  }
}
