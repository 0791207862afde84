package io.tagwatch.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same jar on Spark 3.5 with Scala 2.12, which the launcher finds through SPARK_HOME. */
class OldSparkTest {
  @TempDir private Path temp;
  private Map<String, String> environment;

  @BeforeEach
  void layOutASparkHome() throws Exception {
    Path bin = Files.createDirectories(temp.resolve("spark/bin"));
    Files.createSymbolicLink(
        bin.resolveSibling("jars"), Path.of("spark-3.5/target/jars").toAbsolutePath());
    Path submit =
        Files.writeString(
            bin.resolve("spark-submit"),
            """
            #!/bin/sh
            for package in java.lang java.lang.invoke java.net java.nio java.util sun.nio.ch sun.util.calendar; do
              opens="$opens --add-opens=java.base/$package=ALL-UNNAMED"
            done
            eval exec '"%s"' $opens "$SPARK_SUBMIT_OPTS" -cp '"$SPARK_HOME/jars/*"' \\
              org.apache.spark.deploy.SparkSubmit '"$@"'
            """
                .formatted(Run.JAVA));
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    environment = Map.of("SPARK_HOME", bin.getParent().toString());
  }

  @Test
  void demoGivesTheSameTablesAndTheyCanBeQueriedAndReported() throws Exception {
    Path results = temp.resolve("results");
    Run.tagwatch(
            environment,
            "analyze",
            "--input",
            "test-data/plant",
            "--config",
            "conf/demo.conf",
            "--output",
            results)
        .succeeds();
    assertThat(Tables.of(results)).isEqualTo(Tables.ofDemo());

    String query = "SELECT substr(version(), 1, 6) AS spark, count(*) AS n FROM change_points";
    assertThat(
            Run.tagwatch(environment, "sql", "--results", results, "--format", "csv", query)
                .succeeds())
        .contains("3.5.10," + Tables.ofDemo().get("change_points").size());
    Run.tagwatch(environment, "report", "--results", results, "--output", temp.resolve("site"))
        .succeeds();
    assertThat(temp.resolve("site/index.html")).exists();
  }
}
