package io.tagwatch.sql;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.cli.InProcess;
import io.tagwatch.results.Table;
import io.tagwatch.testing.Cli;
import io.tagwatch.testing.Demo;
import io.tagwatch.testing.Duck;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SqlCommandTest {
  @TempDir Path scratch;

  private static Cli.Outcome sql(Object... args) {
    return Cli.run(
        Stream.concat(Stream.of("sql", "--results", Demo.results()), Stream.of(args)).toArray());
  }

  private static List<String> csv(String query) {
    return sql("--format", "csv", query).succeeded().out().lines().skip(1).toList();
  }

  static List<String> cookbook() throws IOException {
    String page = Files.readString(Cli.ROOT.resolve("docs/sql.md"));
    List<String> queries =
        Pattern.compile("(?s)```sql\n(.*?)```")
            .matcher(page.substring(page.indexOf("## Cookbook"), page.indexOf("## Functions")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(queries).hasSizeGreaterThanOrEqualTo(10);
    return queries;
  }

  @ParameterizedTest
  @MethodSource("cookbook")
  void cookbookQueryFindsSomethingInTheDemo(String query) {
    assertThat(csv(query)).isNotEmpty();
  }

  @Test
  void latestHealthIsEachNodesLastState() {
    assertThat(csv("SELECT node || ' ' || state FROM latest_health"))
        .containsExactlyInAnyOrderElementsOf(
            Duck.texts(
                Demo.results(),
                "SELECT node || ' ' || arg_max(state, start_ts) FROM health_opinions GROUP BY node"));
  }

  @Test
  void showTablesListsEveryTableAndView() {
    assertThat(String.join("\n", csv("show tables")))
        .contains(Arrays.stream(Table.values()).map(Table::sqlName).toList())
        .contains(Arrays.stream(View.values()).map(View::sqlName).toList());
    assertThat(Path.of("spark-warehouse")).doesNotExist();
    assertThat(Path.of("metastore_db")).doesNotExist();
  }

  @Test
  void timesAreUtcUnlessAZoneIsChosen() {
    String query = "SELECT timestamp_seconds(0) t, unix_seconds(TIMESTAMP '1970-01-01 02:00') s";

    assertThat(csv(query)).containsExactly("1970-01-01T00:00:00Z,7200");
    assertThat(sql("--time-zone", "Europe/Helsinki", query).out())
        .containsPattern("1970-01-01 02:00:00\\+02:00 +0\n");
  }

  @Test
  void nestedValuesBecomeJson() {
    String query = "SELECT array(array(1.5)) a, named_struct('m', map('k', NULL)) s, '${x}' t";

    assertThat(sql("--format", "json", query).out())
        .isEqualTo("[\n{\"a\":[[1.5]],\"s\":{\"m\":{\"k\":null}},\"t\":\"${x}\"}\n]\n");
  }

  @Test
  void queryComesFromAFileAsWindowsSavesIt() throws IOException {
    Path file = scratch.resolve("query.sql");
    Files.writeString(
        file, "-- a comment\r\nSELECT '=1°' AS text, -1 AS number; -- done\r\n", UTF_16);

    assertThat(sql("--file", file, "--format", "csv").succeeded().out())
        .isEqualTo("text,number\n'=1°,-1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELEC 1                                      | Syntax error
          SELECT scor FROM change_points               | `score`
          SELECT * FROM changes                        | The tables and views are: change_points,
          SELECT tw_wavelet(id) FROM range(1)          | tw_wavelet: argument 1 must be an array
          SELECT to_number('stop', '9') FROM range(1)  | stop
          INSERT OVERWRITE impulses SELECT * FROM impulses | only reads
          WITH t AS (SELECT * FROM impulses) INSERT INTO impulses SELECT * FROM t | only reads
          CREATE TABLE t USING parquet AS SELECT 1     | only reads
          """)
  void badQueryGetsOneLineAndExitCode2(String query, String message) {
    Cli.Outcome outcome = sql(query);

    assertThat(outcome.err()).contains(message).hasLineCount(1).hasSizeLessThan(450);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void exactlyOneSourceOfTheQueryIsNeeded() {
    assertThat(sql().exitCode()).isEqualTo(2);
    assertThat(sql("--ddl", "SELECT 1").exitCode()).isEqualTo(2);
    assertThat(sql(" ").err()).contains("empty");
  }

  @Test
  void missingOrDamagedResultsGiveExitCode3() throws IOException {
    Cli.Outcome missing = Cli.run("sql", "--results", scratch.resolve("none"), "SELECT 1");
    Files.createDirectories(scratch.resolve("impulses"));
    Files.writeString(scratch.resolve("impulses/2024-01.parquet"), "not what its name says");
    Cli.Outcome damaged = Cli.run("sql", "--results", scratch, "SELECT * FROM impulses");

    assertThat(List.of(missing.exitCode(), damaged.exitCode())).containsOnly(3);
    assertThat(missing.err()).contains("none does not exist").hasLineCount(1);
    assertThat(damaged.err()).contains("2024-01.parquet").hasLineCount(1);
  }

  @Test
  void endlessResultStopsWhenItsReaderDoes() {
    StringWriter head = new StringWriter();
    PrintWriter closesEarly =
        new PrintWriter(head) {
          @Override
          public boolean checkError() {
            return head.getBuffer().length() > 10_000;
          }
        };
    String query = "SELECT id FROM range(0, 10000000000, 1, 50000)";
    Cli.spark();

    int exitCode =
        InProcess.run(
            closesEarly,
            new PrintWriter(new StringWriter()),
            "sql",
            "--results=" + Demo.results(),
            query);

    assertThat(exitCode).isEqualTo(1);
    assertThat(head.toString()).contains("\n999\n").hasSizeLessThan(50_000);
  }

  @Test
  void ddlRegistersTablesAndViewsFromAFolderWithAnAwkwardName() throws IOException {
    Path results = scratch.resolve("plant's [new] results");
    FileUtils.copyDirectory(Demo.results().toFile(), results.toFile());
    String ddl = Cli.run("sql", "--results", results, "--ddl").succeeded().out();
    long signals = Duck.count(Demo.results(), "SELECT count(*) FROM signals");
    String query = "SELECT count(*) FROM latest_health WHERE node_type = 'signal'";
    SparkSession session = SparkSession.builder().getOrCreate().newSession();

    session.sql("CREATE DATABASE ddl_test LOCATION '" + scratch.resolve("db") + "'");
    try {
      session.sql("USE ddl_test");
      Pattern.compile(";\n\n").splitAsStream(ddl).forEach(session::sql);
      assertThat(session.sql(query).first().getLong(0)).isEqualTo(signals);
    } finally {
      session.sql("DROP DATABASE ddl_test CASCADE");
    }
    assertThat(Cli.run("sql", "--results", results, query).out()).endsWith(signals + "\n");
  }
}
