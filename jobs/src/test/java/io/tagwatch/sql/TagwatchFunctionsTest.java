package io.tagwatch.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TagwatchFunctionsTest {
  @TempDir static Path folder;
  private static SparkSession session;

  /** Part of one day: a and b share a step, then a alone steps; a also spikes. */
  @BeforeAll
  static void analyzeAPair() throws IOException {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>(List.of("ts,a,b"));
    for (int i = 0; i < 6_000; i++) {
      double shared = i < 2_000 ? 0 : 20;
      double own =
          (i < 4_000 ? 0 : 15) + (i % 70 == 35 ? 9 - 20 * Math.log(random.nextDouble()) : 0);
      lines.add(
          Instant.ofEpochSecond(86_400 + i)
              + ","
              + (shared + own + random.nextGaussian())
              + ","
              + (shared + random.nextGaussian()));
    }
    Path archive = Files.write(folder.resolve("archive.csv"), lines);
    Path pairs = Files.write(folder.resolve("pairs.csv"), List.of("signal,partner", "a,b"));
    Cli.run(
            "analyze",
            "--input",
            archive,
            "--output",
            folder.resolve("results"),
            "--set",
            "pairs.file=" + pairs)
        .succeeded();
    session = SparkSession.builder().getOrCreate().newSession();
    TagwatchFunctions.register(session);
    session
        .read()
        .option("header", true)
        .schema("ts TIMESTAMP, a DOUBLE, b DOUBLE")
        .csv(archive.toString())
        .selectExpr("collect_list(struct(ts, a)) a", "collect_list(struct(ts, b)) b")
        .localCheckpoint()
        .createOrReplaceTempView("pair");
  }

  private static List<Row> rows(String call) {
    return session.sql("SELECT inline(" + call + ") FROM pair").collectAsList();
  }

  private static Row row(String columns) {
    return session.sql("SELECT " + columns + " FROM pair").first();
  }

  private static List<Row> stored(String table, String condition) {
    return session
        .read()
        .parquet(folder.resolve("results").resolve(table).toString())
        .where("signal = 'a' AND " + condition)
        .drop("signal", "partner", "origin", "incident_id", "state_before", "state_after")
        .collectAsList();
  }

  private static void assertOpinion(Row opinion, double... parts) {
    assertThat(IntStream.range(0, parts.length).mapToDouble(opinion::getDouble).toArray())
        .containsExactly(parts, within(1e-3));
  }

  /** Three sensors on one process for 30 days, of which the first reads too high from day 23. */
  @Test
  void peerTestFindsWhatTheJobFinds() {
    String archive = folder.resolve("trio").toString();
    String results = folder.resolve("trio-results").toString();
    session
        .sql(
            """
            SELECT 's' || id % 3 AS signal, timestamp_seconds(1709251200 + id DIV 3 * 3600) AS ts,
                   5 * sin(id DIV 3 / 7) + randn(1) / 3 + IF(id % 3 = 0 AND id > 1650, 6, 0) AS value
            FROM range(0, 2160, 1, 1)""")
        .write()
        .parquet(archive);
    Cli.run("analyze", "--input", archive, "--output", results).succeeded();
    Row found =
        session
            .read()
            .parquet(archive)
            .coalesce(1)
            .groupBy("signal")
            .agg(functions.expr("collect_list(struct(ts, value)) AS samples"))
            .selectExpr("collect_list(struct(signal, samples)) AS signals")
            .selectExpr("tw_drifts(signals)", "tw_residuals(signals)", "tw_drifts(array())")
            .first();

    assertThat(found.<Row>getList(0))
        .isEqualTo(session.read().parquet(results + "/drifts").collectAsList())
        .extracting(drift -> drift.getString(0) + " " + drift.getString(1))
        .containsExactly("s0 offset");
    assertThat(found.<Row>getList(1))
        .hasSize(90)
        .isEqualTo(session.read().parquet(results + "/residuals").collectAsList());
    assertThat(found.getList(2)).isEmpty();
  }

  @Test
  void functionsFindWhatTheJobFinds() {
    assertThat(rows("tw_change_points(a)"))
        .hasSize(2)
        .usingElementComparator(Comparator.comparing(r -> r.toString().replace("hybrid, ", "")))
        .isEqualTo(stored("change_points", "true"));
    assertThat(rows("tw_impulses(a)")).isNotEmpty().isEqualTo(stored("impulses", "true"));
    assertThat(
            rows("concat(tw_moving_variance(a), tw_wavelet(a), tw_hybrid(a), tw_uniform_reset(a))"))
        .containsExactlyInAnyOrderElementsOf(
            stored(
                "detections",
                "method IN ('moving_variance', 'wavelet', 'hybrid', 'uniform_reset')"))
        .extracting(found -> found.getString(0))
        .contains("moving_variance", "wavelet", "hybrid", "uniform_reset");
    assertThat(rows("tw_dz(a, b)"))
        .isEqualTo(stored("pair_events", "true"))
        .extracting(event -> event.get(2))
        .containsSubsequence(false, true);
  }

  @Test
  void impulseStatisticsAreThoseOfTheJob() {
    Row found = row("tw_impulse_statistics(a)").getStruct(0);
    Row stored = stored("impulse_statistics", "true").get(0);

    assertThat(found.<Long>getAs("detected"))
        .isCloseTo(86, within(2L))
        .isEqualTo(stored.getAs("detected"));
    assertThat(found.<Double>getAs("mean_amplitude")).isEqualTo(stored.getAs("mean_amplitude"));
    assertThat(found.<Double>getAs("observed_per_hour"))
        .isCloseTo(found.<Long>getAs("detected") * 3_600 / 6_000.0, within(0.1));
  }

  @Test
  void declaredSignCountsAndAPartnerWithNoDataDecidesNothing() {
    Row verdicts =
        row(
            "tw_dz_declared(b, a, 1, 5).is_own, tw_dz_declared(b, a, -1, 0).is_own, tw_dz(b, array()).is_own");

    assertThat(verdicts.getList(0)).containsExactly(false);
    assertThat(verdicts.getList(1)).containsExactly(true);
    assertThat(verdicts.getList(2)).hasSize(1).containsOnlyNulls();
  }

  @Test
  void orderRepeatsAndNullsChangeNothing() {
    String noValues = "transform(a, s -> named_struct('ts', s.ts, 'a', double(NULL)))";
    String lesser =
        "transform(a, s -> named_struct('ts', s.ts, 'a', if(s.a > 9, s.a - 1, double('NaN'))))";
    String messy = "concat(" + lesser + ", reverse(a), array(NULL), " + noValues + ")";

    assertThat(rows("tw_change_points(" + messy + ")")).isEqualTo(rows("tw_change_points(a)"));
  }

  @Test
  void nullGivesNullAndTooFewSamplesGiveNoFindings() {
    Row found =
        row(
            "tw_change_points(NULL), tw_impulse_statistics(array()), tw_and(NULL, tw_evidence(1, 1, 0.5)),"
                + " size(tw_change_points(array())), size(tw_wavelet(slice(a, 1, 1))),"
                + " size(tw_impulses(array(struct(DATE '2024-03-01', true))))");

    assertThat(found.toString()).isEqualTo("[null,null,null,0,0,0]");
  }

  @Test
  void operatorsGiveTheBooksValues() {
    String pair = "(tw_opinion(.2, .8, 0, .5), tw_opinion(.4, 0, .6, .5))";
    Row found =
        row(
            "tw_and"
                + pair
                + ", tw_or"
                + pair
                + ", tw_at_least(1, array"
                + pair
                + "),"
                + " tw_not(struct(.2, .7, .1, .4)), tw_discount(tw_evidence(6, 2, .5), .5),"
                + " tw_add(tw_opinion(.2, .4, .4, .25), tw_opinion(.1, .5, .4, .5)),"
                + " tw_expectation(tw_opinion(.4, 0, .6, .5)), tw_state(tw_opinion(.2, .8, 0, .5))");

    assertOpinion(found.getStruct(0), .12, .8, .08, .25);
    assertOpinion(found.getStruct(1), .52, .16, .32, .75);
    assertOpinion(found.getStruct(2), .52, .16, .32, .75);
    assertOpinion(found.getStruct(3), .7, .2, .1, .6);
    assertOpinion(found.getStruct(4), .3, .1, .6, .5);
    assertOpinion(found.getStruct(5), .3, .3, .4, .75);
    assertThat(found.getDouble(6)).isCloseTo(0.7, within(1e-9));
    assertThat(found.getString(7)).isEqualTo("faulty");
  }

  @Test
  void fusionAggregatesAcrossPartitionsAndSkipsNulls() {
    Row fused =
        session
            .sql(
                """
                SELECT tw_fuse_cumulative(o), tw_fuse_averaging(o), tw_fuse_weighted(o),
                       tw_fuse_cumulative(o) FILTER (WHERE o IS NULL)
                FROM (SELECT /*+ REPARTITION(3) */ tw_opinion(b, d, u, 0.5) o
                      FROM VALUES (.1, .3, .6), (.4, .2, .4), (.7, .1, .2), (NULL, 0, 0) t(b, d, u))
                """)
            .first();

    assertOpinion(fused.getStruct(0), .651, .209, .140);
    assertOpinion(fused.getStruct(1), .509, .164, .327);
    assertOpinion(fused.getStruct(2), .562, .146, .292);
    assertOpinion(fused.getStruct(3), 0, 0, 1);
  }

  @Test
  void wrongArgumentsAreExplained() {
    assertThatThrownBy(() -> row("tw_opinion(.9, .9, 0, .5)"))
        .hasStackTraceContaining("tw_opinion: belief, disbelief and uncertainty must add up to 1");
    assertThatThrownBy(() -> row("tw_wavelet(array(struct(1, 2)))"))
        .hasStackTraceContaining("tw_wavelet: the first field of a sample must be a timestamp");
  }

  @Test
  void unknownKeyIsRefusedAtOnce() {
    assertThatThrownBy(() -> TagwatchFunctions.register(session, Map.of("sensitivty", "2")))
        .hasMessageContaining("sensitivity");
  }

  private static void assertKeysSteerTheFunctionsOf(SparkSession other) {
    TagwatchFunctions.register(other, Map.of("methods.wavelet.enabled", "false"));
    Dataset<Row> pair = session.table("pair");
    Row found =
        other
            .createDataFrame(pair.collectAsList(), pair.schema())
            .selectExpr("size(tw_wavelet(a))", "size(tw_change_points(a))")
            .first();
    assertThat(found.toString()).isEqualTo("[0,2]");
  }

  @Test
  void extensionGivesEverySessionTheFunctionsAndYieldsToAnExplicitCall() {
    SparkSession shared = SparkSession.builder().getOrCreate();
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    try {
      SparkSession extended =
          SparkSession.builder().withExtensions(new TagwatchExtensions()).getOrCreate();
      for (SparkSession each : List.of(extended, extended.newSession())) {
        assertThat(each.sql("SELECT tw_state(tw_evidence(9, 0, 0.5))").first().getString(0))
            .isEqualTo("healthy");
      }
      assertKeysSteerTheFunctionsOf(extended.newSession());
    } finally {
      SparkSession.setDefaultSession(shared);
      SparkSession.setActiveSession(shared);
    }
  }
}
