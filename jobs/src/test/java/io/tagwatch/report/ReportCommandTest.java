package io.tagwatch.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tagwatch.testing.Cli;
import io.tagwatch.testing.Demo;
import io.tagwatch.testing.Duck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final String STEPPED = "<b>TI/1</b>";
  private static final String FROZEN = "../x";
  private static final String SPIKY = "PI 100%";
  private static final String MARKUP = "</script><img src=x>";
  private static final String NO_MODEL = "no peer model, so a drift cannot be seen";
  private static final int MINUTES_A_DAY = 1_440;

  @TempDir static Path plant;
  @TempDir Path scratch;

  /** Three days. On the last, one of a pair steps at noon UTC and another sensor freezes. */
  @BeforeAll
  static void analyzeSmallPlant() throws IOException {
    Random random = new Random(1);
    List<String> lines =
        new ArrayList<>(List.of("time," + STEPPED + ",TI2," + FROZEN + "," + SPIKY));
    for (int i = 0; i < 3 * MINUTES_A_DAY; i++) {
      double spike = i % 29 == 9 ? 40 - 30 * Math.log(random.nextDouble()) : 0;
      lines.add(
          String.format(
              Locale.ROOT,
              "%s,%.3f,%.3f,%.3f,%.3f",
              Instant.parse("2024-03-01T00:00:00Z").plusSeconds(60L * i),
              (i < 2.5 * MINUTES_A_DAY ? 50 : 80) + random.nextGaussian(),
              50 + random.nextGaussian(),
              i < 2 * MINUTES_A_DAY ? 7 + random.nextGaussian() : 7.125,
              100 + spike + random.nextGaussian()));
    }
    Files.write(plant.resolve("archive.csv"), lines);
    Files.write(
        plant.resolve("signals.csv"),
        List.of(
            "signal,unit,description,asset,hard_low,hard_high",
            STEPPED + ",°C," + MARKUP + ",Site/Boiler,0,200",
            FROZEN + ",,Level,Site/<i>Tank,,",
            SPIKY + ",kPa,Spiky pressure,,,"));
    Files.write(plant.resolve("pairs.csv"), List.of("signal,partner", STEPPED + ",TI2"));
    assertThat(analyze("--fail-on=suspect").exitCode()).as("with results to report").isEqualTo(5);
  }

  private static Cli.Outcome analyze(String flag) {
    return Cli.run(
        "analyze",
        "--input=" + plant.resolve("archive.csv"),
        "--output=" + plant.resolve("results"),
        "--set=signals.file=" + plant.resolve("signals.csv"),
        "--set=pairs.file=" + plant.resolve("pairs.csv"),
        flag);
  }

  private static Cli.Outcome report(Path output, String... flags) {
    Stream<String> command =
        Stream.of("report", "--results=" + plant.resolve("results"), "--output=" + output);
    return Cli.run(Stream.concat(command, Stream.of(flags)).toArray());
  }

  private static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(element -> texts.add(element.asText()));
    return texts;
  }

  private static List<String> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).map(f -> folder.relativize(f).toString()).toList();
    }
  }

  @Test
  void readerFindsWhatWasPlantedAndNamesStayText() throws Exception {
    Path site = scratch.resolve("share/morning report");
    report(site, "--time-zone=Asia/Kolkata", "--title=" + MARKUP).succeeded();
    assertThat(files(scratch))
        .allMatch(f -> f.matches("share/morning report/(index.html|tagwatch-files/\\w+\\.\\w+)"));

    JsonNode seen = Browser.tour(site, "smallPlant", scratch);

    assertFirstPage(seen);
    assertSignalPages(seen);
    assertThat(seen.get("beforeZoom").asText()).startsWith("1 Mar 2024");
    assertThat(seen.get("afterZoom").asText()).startsWith("3 Mar 2024");
    assertThat(seen.get("afterReset")).isEqualTo(seen.get("beforeZoom"));
    assertThat(seen.get("requests")).isEmpty();
  }

  private static void assertFirstPage(JsonNode seen) {
    assertThat(seen.get("markup").asInt()).isZero();
    assertThat(texts(seen.get("worklist")))
        .satisfiesExactly(
            item ->
                assertThat(item)
                    .startsWith(
                        "faulty new ../x Level Stuck reading since 3 Mar 2024 05:30 frozen at 7.125"),
            item ->
                assertThat(item)
                    .startsWith("faulty " + SPIKY)
                    .contains("Spikes since 1 Mar 2024", " kPa"),
            item ->
                assertThat(item)
                    .startsWith("own new " + STEPPED + " " + MARKUP)
                    .contains("17:30", " °C"));
    assertThat(texts(seen.get("thumbnails"))).hasSize(3).allMatch(path -> path.startsWith("M"));
    assertThat(texts(seen.get("attention")).get(0))
        .startsWith("faulty Site/<i>Tank")
        .endsWith("was healthy");
    assertThat(texts(seen.get("changes")).get(0))
        .startsWith("own " + STEPPED + " " + MARKUP)
        .containsPattern("Step from (49|50|51) to (79|80|81) °C · 3 Mar 2024 17:30");
    assertThat(texts(seen.get("assets"))).containsSubsequence("Site", "<i>Tank", FROZEN, "Boiler");
    assertThat(seen.at("/calendar/0/0").asText()).as("in trouble longest").isEqualTo(SPIKY);
    assertThat(texts(seen.at("/calendar/1")))
        .containsExactly(
            FROZEN, "1 Mar 2024: healthy", "2 Mar 2024: healthy", "3 Mar 2024: faulty");
    assertThat(seen.get("signs")).as("a sign for each state").hasSize(4);
    assertThat(texts(seen.get("worstFirst"))).startsWith(FROZEN);
    assertThat(texts(seen.get("byName"))).containsExactly(FROZEN, STEPPED, SPIKY, "TI2");
    assertThat(texts(seen.get("byNameReversed"))).containsExactly("TI2", SPIKY, STEPPED, FROZEN);
    assertThat(texts(seen.get("found"))).containsExactly(SPIKY);
    assertThat(texts(seen.get("faulty"))).contains(FROZEN).doesNotContain("TI2");
    assertThat(texts(seen.get("changedToday"))).startsWith(STEPPED).doesNotContain("TI2");
    assertThat(texts(seen.get("worse"))).containsExactly(FROZEN);
  }

  private static void assertSignalPages(JsonNode seen) {
    assertThat(seen.at("/stepped/heading").asText()).isEqualTo(STEPPED);
    assertThat(seen.at("/stepped/lead").asText()).contains(MARKUP);
    assertThat(seen.at("/stepped/markup").asInt()).isZero();
    assertThat(seen.at("/stepped/closeUps/0").asText())
        .contains("own", "3 Mar 2024 17:30:00", "TI2 stayed still");
    assertThat(seen.at("/frozen/heading").asText()).isEqualTo(FROZEN);
    assertThat(seen.at("/frozen/faults/0").asText()).contains("flatline");
    assertThat(seen.at("/spiky/amplitudes").asText()).contains(" fit", "149 impulses");
  }

  @Test
  void everySignalOfTheDemoHasAPageWithItsCharts() throws Exception {
    Path site = scratch.resolve("site");
    Cli.run("report", "--results", Demo.results(), "--output", site).succeeded();

    JsonNode seen = Browser.tour(site, "everySignal", scratch);
    JsonNode pages = seen.get("pages");

    assertThat(texts(seen.get("worklist")).get(2))
        .startsWith("suspect U1-LT-101B Drum level B Drift since about 19 Mar 2025")
        .contains("reads 2.8 % above", "about 3 Apr 2025");
    assertThat(texts(seen.get("covered")))
        .hasSize(3)
        .first()
        .asString()
        .contains("U1-LT-101B", "+2.8 %", "3 Apr 2025");
    assertThat(seen.get("uncovered")).hasSize(21);
    assertThat(seen.get("focusAfterSort").asText()).isEqualTo("Sensor");
    assertThat(pages.findValuesAsText("heading"))
        .containsExactlyInAnyOrderElementsOf(
            Duck.texts(Demo.results(), "SELECT signal FROM signals"));
    for (JsonNode page : pages) {
      assertThat(page.get("trendPixels").asInt()).as("%s", page).isGreaterThan(500);
      assertThat(page.get("trustPixels").asInt()).as("%s", page).isGreaterThan(500);
    }
    assertDriftIsShown(pageOf("U1-LT-101B", pages));
    JsonNode witness = pageOf("U1-LT-101A", pages);
    assertThat(witness.get("firstCard").asText()).isEqualTo("trend");
    assertThat(witness.get("drifts")).isEmpty();
    assertThat(witness.get("comparison").asText()).contains("U1-LT-101B drifted");
    assertThat(texts(witness.get("faults"))).anyMatch(row -> row.contains("outage-20250309"));
    assertThat(texts(witness.get("changes"))).anyMatch(row -> row.contains("process-20250312"));
    assertThat(pageOf("U1-FT-403", pages).get("comparison").asText()).contains(NO_MODEL);
  }

  private static JsonNode pageOf(String signal, JsonNode pages) {
    return pages.get(pages.findValuesAsText("heading").indexOf(signal));
  }

  private static void assertDriftIsShown(JsonNode page) {
    assertThat(page.get("firstCard").asText()).isEqualTo("comparison");
    assertThat(texts(page.get("drifts")))
        .singleElement()
        .asString()
        .startsWith("Drift since about 19 Mar 2025")
        .contains("reads 2.8 % above", "+0.37 % a day", "within its tolerance of 5 %");
    assertThat(texts(page.get("driftLinks")))
        .containsExactly("#signal/U1-LT-101A", "#signal/U1-LT-101C");
    assertThat(texts(page.get("peers"))).containsExactly("U1-LT-101A", "U1-LT-101C");
    assertThat(page.get("comparisonPixels")).hasSize(2).allMatch(pixels -> pixels.asInt() > 500);
    assertThat(page.get("comparison").asText())
        .contains("28 Mar 2025: read")
        .doesNotContain(NO_MODEL);
  }

  /** Four weeks of a declared pair, of which one reads 6 too high from the 23rd on. */
  @Test
  void disagreementIsOnThePagesOfBothSignalsAndBlamesNeither() throws Exception {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("time," + STEPPED + "," + MARKUP));
    for (int hour = 0; hour < 28 * 24; hour++) {
      double level = 50 + 5 * Math.sin(hour / 7.0);
      lines.add(
          String.format(
              Locale.ROOT,
              "%s,%.3f,%.3f",
              Instant.parse("2024-03-01T00:00:00Z").plusSeconds(3_600L * hour),
              level + random.nextGaussian() / 3,
              level + random.nextGaussian() / 3 + (hour < 22 * 24 ? 0 : 6)));
    }
    Path pairs =
        Files.write(
            scratch.resolve("pairs.csv"), List.of("signal,partner", STEPPED + "," + MARKUP));
    Path results = scratch.resolve("results");
    Cli.run(
            "analyze",
            "--input",
            Files.write(scratch.resolve("a.csv"), lines),
            "--output",
            results,
            "--set=pairs.file=" + pairs,
            "--fail-on=suspect")
        .succeeded();
    Cli.run("report", "--results", results, "--output", scratch.resolve("site")).succeeded();

    JsonNode seen = Browser.tour(scratch.resolve("site"), "everySignal", scratch);
    JsonNode pages = seen.get("pages");

    assertThat(texts(seen.get("worklist")))
        .filteredOn(item -> item.contains("Disagreement"))
        .singleElement()
        .asString()
        .contains(STEPPED, MARKUP);
    assertThat(texts(seen.get("uncovered")))
        .hasSize(2)
        .allMatch(row -> row.startsWith("disagreeing"));
    assertThat(pages).hasSize(2);
    for (JsonNode page : pages) {
      assertThat(page.get("firstCard").asText()).isEqualTo("comparison");
      assertThat(texts(page.get("drifts")))
          .singleElement()
          .asString()
          .startsWith("Disagreement")
          .contains(STEPPED, MARKUP, "Either may be wrong");
      assertThat(page.get("markup").asInt()).isZero();
    }
  }

  @Test
  void resultsOfFormatOneOpenWithNoPeerModel() throws Exception {
    Path site = scratch.resolve("site");
    Cli.run("report", "--results", Cli.ROOT.resolve("test-data/format-1"), "--output", site)
        .succeeded();

    JsonNode pages = Browser.tour(site, "everySignal", scratch).get("pages");

    assertThat(pages.findValuesAsText("comparison"))
        .hasSize(2)
        .allMatch(text -> text.contains(NO_MODEL));
  }

  @Test
  void newReportReplacesTheOldAndLeavesOtherFilesAlone() throws IOException {
    Path site = scratch.resolve("site");
    assertThat(
            report(site, "--from=2024-03-02", "--to=2024-03-03", "--digest=json").succeeded().out())
        .as("spikes that merely go on")
        .isEmpty();
    assertThat(site.resolve("index.html"))
        .content()
        .contains("from 2 Mar 2024 00:00 to 3 Mar 2024 00:00", "No sensor got worse");
    int own = files(site).size();
    List<String> foreign = List.of("notes.txt", "tagwatch-files/" + "0".repeat(24) + ".js");
    for (String name : foreign) {
      Files.writeString(site.resolve(name), "mine");
    }

    assertThat(report(site).succeeded().out()).contains("got worse", "site/index.html");

    assertThat(files(site)).containsAll(foreign).hasSize(own + foreign.size());
    assertThat(site.resolve("index.html"))
        .content()
        .contains("3 items to check, 2 new", "1 sensor got worse");
  }

  @Test
  void digestNeedsNoOutputFolder() {
    String results = "--results=" + plant.resolve("results");

    assertThat(Cli.run("report", results, "--digest=text").succeeded().out())
        .contains("2 new items", FROZEN, STEPPED)
        .doesNotContain(SPIKY);
    assertThat(Cli.run("report", results).err()).contains("--output", "--digest");
  }

  @Test
  void failOnGivesItsExitCodeOnANightWithNoNewFiles() {
    Cli.Outcome outcome = analyze("--fail-on=faulty");

    assertThat(outcome.out()).startsWith("Nothing new");
    assertThat(outcome.err()).contains("2 sensors: " + FROZEN + ", " + SPIKY);
    assertThat(outcome.exitCode()).isEqualTo(5);
  }

  @Test
  void strayTimeFarInTheFutureIsNotToday() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(plant.resolve("archive.csv")));
    lines.add("9999-01-01T00:00:00Z,,1,,");
    Path results = scratch.resolve("results");
    Cli.run("analyze", "--input", Files.write(scratch.resolve("a.csv"), lines), "--output", results)
        .succeeded();

    Cli.run("report", "--results", results, "--output", scratch.resolve("site")).succeeded();

    assertThat(scratch.resolve("site/index.html"))
        .content()
        .contains("3 Mar 2024 00:00 to")
        .doesNotContain("Jan 9999");
    assertThat(
            Cli.run("sql", "--results", results, "SELECT max(start_ts) FROM latest_health").out())
        .contains("2024-03-03");
  }

  @Test
  void foreignIndexIsNotOverwritten() throws IOException {
    Files.writeString(scratch.resolve("index.html"), "<h1>Intranet</h1>");

    Cli.Outcome outcome = report(scratch);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains("index.html is not a Tagwatch report");
    assertThat(scratch.resolve("index.html")).hasContent("<h1>Intranet</h1>");
    assertThat(files(scratch)).hasSize(1);
  }

  @Test
  void mistakesAreExplainedAndWriteNothing() {
    Path site = scratch.resolve("site");

    assertThat(report(site, "--from=2030-01-01").err()).contains("nothing to report");
    assertThat(report(site, "--time-zone=Mars").err()).contains("is no time zone");
    assertThat(report(plant.resolve("results/impulses")).err()).contains("in the results folder");
    assertThat(report(plant.resolve("pairs.csv")).err()).contains("is a file");
    assertThat(Cli.run("report", "--results", scratch, "--output", site).exitCode()).isEqualTo(3);
    assertThat(site).doesNotExist();
  }
}
