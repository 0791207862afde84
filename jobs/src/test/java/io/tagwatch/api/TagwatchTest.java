package io.tagwatch.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tagwatch.failure.UsageException;
import io.tagwatch.testing.Cli;
import io.tagwatch.testing.Demo;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class TagwatchTest {
  private final SparkSession spark =
      SparkSession.builder().config(Cli.spark().getConf()).getOrCreate();
  private final Dataset<Row> plant =
      spark.read().option("pathGlobFilter", "*.parquet").parquet(Demo.PLANT.toString());

  @Test
  void datasetGivesTheTablesOfTheCommand() {
    try (Findings findings = Tagwatch.analyze(plant).config(Demo.CONFIG.toString()).execute()) {
      assertEqualsStored(findings.changePoints(), "change_points");
      assertEqualsStored(findings.healthOpinions(), "health_opinions");
      assertEqualsStored(findings.table("envelopes"), "envelopes");
      assertThatThrownBy(() -> findings.table("changes")).hasMessageContaining("change_points");
    }
  }

  @Test
  void emptyDatasetGivesEmptyTables() {
    try (Findings findings = Tagwatch.analyze(plant.limit(0)).execute()) {
      assertThat(findings.changePoints().collectAsList()).isEmpty();
    }
  }

  @Test
  void unknownKeyIsRefused() {
    assertThatThrownBy(() -> Tagwatch.analyze(plant).set("sensitivty", "2").execute())
        .isInstanceOf(UsageException.class);
  }

  private void assertEqualsStored(Dataset<Row> found, String table) {
    Dataset<Row> stored = spark.read().parquet(Demo.results().resolve(table).toString());
    assertThat(found.schema().toDDL()).isEqualTo(stored.schema().toDDL());
    assertThat(found.toJSON().collectAsList().stream().sorted().toList())
        .isNotEmpty()
        .isEqualTo(stored.toJSON().collectAsList().stream().sorted().toList());
  }
}
