package io.tagwatch.report;

import static io.tagwatch.report.MadeUpResults.DAYS;
import static io.tagwatch.report.MadeUpResults.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tagwatch.results.Table;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The views, the worklist and the digest, on one plant that has a sensor for each case. */
class WorklistTest {
  private static final String MARKUP = "<b>\"x\"\n$1</b>";
  private static final String FROZEN = "faulty: frozen at 7 for 24 h";
  private static final String DRIFT = "reads 2 bar above what 2 peers predict, since 30 Apr 2025";
  private static final String DRIFTING = "suspect: " + DRIFT;
  private static final String DISPUTED =
      "unknown: reads 2 bar above what other predicts, since 30 Apr 2025, and nothing tells which is wrong";
  private static final String SILENT = "unknown: no data for 24 h";

  private static Worklist worklist;

  @BeforeAll
  static void readTheViews() {
    MadeUpResults plant = new MadeUpResults();
    addFaults(plant);
    addDrifts(plant);
    addEvents(plant);
    worklist = plant.worklist();
  }

  private static void addFaults(MadeUpResults plant) {
    plant
        .sensor(MARKUP, FROZEN)
        .add(Table.DATA_FAULTS, MARKUP, "flatline", DAYS - 0.75, DAYS)
        .add(Table.SIGNAL_STATISTICS, MARKUP, DAYS - 2, DAYS - 1, 1_440, 0, 6.5, 7.5, 7, 0.1)
        .sensor("lasting", FROZEN, FROZEN)
        .sensor("worse", "suspect: frozen at 7 for 1 h", FROZEN)
        .sensor("better", FROZEN, "suspect: frozen at 7 for 1 h")
        .add(Table.DATA_FAULTS, "better", "flatline", DAYS - 2, DAYS - 0.75)
        .sensor(
            "other cause", "suspect: 9 spikes", "suspect: noise 6 times its usual level for 2 h")
        .add(Table.SIGNAL_STATISTICS, "other cause", DAYS - 2, DAYS - 1, 1_440, 0, 1, 2, 1.5, 0.1)
        .sensor("interrupted", FROZEN, SILENT, FROZEN)
        .sensor("strange", "suspect: a reason of a later release")
        .sensor("silent", "suspect: no data for 3 h", SILENT)
        .sensor("retired", Collections.nCopies(61, SILENT).toArray(String[]::new))
        .sensor("spare", "unknown: has always read 0: a constant, or a dead sensor")
        .sensor("serviced", FROZEN, "unknown: out of service for 24 h");
  }

  private static void addDrifts(MadeUpResults plant) {
    plant
        .sensor("growing", DRIFTING, DRIFTING)
        .drift("growing", 0.25, day -> 1.5 + 0.25 * day, "a", "b")
        .sensor("doubled", (Double) null, DRIFTING, DRIFTING)
        .drift("doubled", 0, day -> day < 9 ? -1 : -2.5, "a", "b")
        .sensor("returning", DRIFTING, DRIFTING)
        .drift("returning", 0.5, day -> 4 - 0.25 * day, "a", "b")
        .sensor("level", DRIFTING, DRIFTING)
        .drift("level", 0.5, day -> 2, "a", "b")
        .sensor("past", DRIFTING, "faulty: " + DRIFT + ", beyond its tolerance of 5 bar")
        .drift("past", 0.5, day -> 1.75 + 0.5 * day, "a", "b")
        .sensor("accepted", "healthy: " + DRIFT + ", accepted: runs hot; " + MARKUP)
        .drift("accepted", 0, day -> 2, "a", "b")
        .sensor("one", DISPUTED)
        .add(
            Table.DRIFTS,
            "one",
            "offset",
            60,
            69,
            DAYS,
            2,
            0,
            List.of("other").toArray(),
            true,
            null,
            false)
        .sensor("other", DISPUTED)
        .sensor("sound")
        .residuals("sound", day -> 0.1);
  }

  private static void addEvents(MadeUpResults plant) {
    plant.add(
        Table.INCIDENTS, "outage-1", "outage", DAYS - 0.9, DAYS, "Area", 5, "o0", "no data from 5");
    plant.add(
        Table.INCIDENTS,
        "process-1",
        "process",
        DAYS - 0.5,
        DAYS - 0.4,
        null,
        5,
        "d4",
        "5 changed");
    for (int i = 0; i < 5; i++) {
      plant.sensor("o" + i, "unknown: no data for 22 h in an outage");
      plant.add(Table.DATA_FAULTS, "o" + i, "gap", DAYS - 0.9, DAYS, "", "outage-1");
      plant.sensor(
          "d" + i, "faulty: bad data (bad quality) for 24 h", "faulty: error code -9999 for 24 h");
      addStep(plant, "d" + i, DAYS - 0.4 - 0.025 * i, "shared", "process-1");
    }
    addStep(plant.sensor("stepped"), "stepped", DAYS - 0.5, "own", null);
    addStep(plant, "sound", DAYS - 1.5, "own", null);
  }

  private static void addStep(
      MadeUpResults plant, String signal, double day, String origin, String incident) {
    plant.add(
        Table.CHANGE_POINTS, signal, day, day, "step", 10, 12.5, 9, null, origin, false, incident);
  }

  private static WorkItem item(String name) {
    return worklist.items().stream()
        .filter(item -> item.row().text("item").equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Fields calibration(String signal) {
    return worklist.calibration().stream()
        .filter(row -> row.text("signal").equals(signal))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void outageComesFirstThenTheStatesAndLastTheEvents() {
    assertThat(worklist.items())
        .map(WorkItem::badge)
        .map(badge -> badge.equals("outage") || badge.equals("own") ? badge : badge.substring(0, 2))
        .containsExactly("outage fa fa fa fa fa fa su su su su su su su un un own sh".split(" "));
    assertThat(worklist.shown()).isEqualTo(worklist.items().subList(0, 10));
    assertThat(worklist.headline()).isEqualTo("18 items to check, 10 new");
  }

  @Test
  void faultThatGoesOnIsNotNewButOneThatGotWorseIs() {
    assertThat(worklist.news())
        .map(item -> item.row().text("item"))
        .containsExactlyInAnyOrder(
            "outage-1",
            MARKUP,
            "worse",
            "past",
            "other cause",
            "strange",
            "doubled",
            "one",
            "stepped",
            "process-1");
  }

  @Test
  void sensorsThatNeedNoWorkAreLeftOut() {
    assertThat(worklist.items())
        .map(WorkItem::name)
        .contains("silent", "one")
        .doesNotContain("retired", "spare", "serviced", "accepted", "other", "sound");
  }

  @Test
  void itemSaysWhatSinceWhenHowMuchWhyAndWhatToCheck() {
    WorkItem frozen = item(MARKUP);

    assertThat(frozen.problem()).isEqualTo("Stuck reading");
    assertThat(frozen.when()).isEqualTo("since 9 May 2025 06:00");
    assertThat(frozen.size()).isEqualTo("frozen at 7 bar for 24 h");
    assertThat(frozen.evidence()).contains("6.5 to 7.5 bar");
    assertThat(frozen.action()).contains("impulse line");
    assertThat(item("interrupted").when()).isEqualTo("since 7 May 2025");
    assertThat(item("better").when()).isEqualTo("8 May 2025 00:00 to 9 May 2025 06:00");
    assertThat(item("other cause").size()).endsWith("about 0.60 bar instead of 0.10 bar");
    assertThat(item("growing").size()).isEqualTo("reads 3.5 bar above what 2 peers predict");
    assertThat(item("growing").when()).isEqualTo("since about 30 Apr 2025");
    assertThat(item("one").size()).isEqualTo("reads 2.0 bar above what other predicts");
    assertThat(item("stepped").size()).isEqualTo("step from 10.0 to 12.5 bar");
    assertThat(item("strange").size()).isEqualTo("a reason of a later release");
  }

  @Test
  void incidentIsOneItemThatOpensToItsSignalsInTheirOrder() {
    assertThat(item("outage-1").memberNames()).isEqualTo("o0, o1, o2, o3, o4");
    assertThat(item("outage-1").evidence()).endsWith("5 of 5 are not back.");
    assertThat(item("process-1").memberNames()).isEqualTo("d4, d3, d2, d1, d0");
    assertThat(worklist.items())
        .filteredOn(item -> item.problem().equals("Bad data"))
        .map(WorkItem::name)
        .containsExactly("5 signals");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          past      | beyond_tolerance | Growing by 0.50 bar a day. Beyond its tolerance of 5 bar, first on 7 May 2025.
          growing   | drifting         | Growing by 0.25 bar a day. Passes its tolerance of 5 bar about 16 May 2025.
          returning | drifting         | Moving back by 0.25 bar a day. Within its tolerance of 5 bar.
          level     | drifting         | Not growing. Within its tolerance of 5 bar.
          doubled   | drifting         | Not growing. No tolerance is set.
          one       | disagreeing      | Disagrees with other. Not growing. Either side may be wrong.
          other     | disagreeing      | Disagrees with one. Either side may be wrong.
          accepted  | accepted         | Not growing. Within its tolerance of 5 bar. Accepted: runs hot; <b>
          sound     | agreeing         | No drift.
          serviced  | out_of_service   | Out of service
          spare     | not_covered      | It has no live reading: has always read 0
          lasting   | not_covered      | No other signals predict it
          """)
  void calibrationGivesEachSensorItsOutlook(String signal, String status, String outlook) {
    assertThat(calibration(signal).text("status")).isEqualTo(status);
    assertThat(calibration(signal).text("outlook")).startsWith(outlook);
  }

  @Test
  void calibrationRanksByDeviationAndForecastsOnlyWhatGrows() {
    assertThat(worklist.calibration())
        .filteredOn(row -> row.flag("covered"))
        .map(row -> row.text("signal"))
        .containsExactly("past", "doubled", "growing", "level", "returning", "accepted", "sound");
    assertThat(calibration("growing").instant("tolerance_ts")).isEqualTo(at(DAYS + 6));
    assertThat(calibration("returning").instant("tolerance_ts")).isNull();
  }

  @Test
  void digestHasTheNewItemsAndKeepsNamesAsText() throws IOException {
    JsonNode json = new ObjectMapper().readTree(Digest.JSON.of(worklist, "<i>Mill"));
    String text = Digest.TEXT.of(worklist, "<i>Mill");

    assertThat(json.get("items").findValuesAsText("item"))
        .isEqualTo(worklist.news().stream().map(item -> item.row().text("item")).toList());
    assertThat(json.at("/items/0/signals")).hasSize(5);
    assertThat(json.at("/items/0/since").asText()).isEqualTo("2025-05-09T02:24:00Z");
    assertThat(json.get("text").asText()).isEqualTo(text);
    assertThat(text)
        .startsWith("<i>Mill: 10 new items, 9 May 2025")
        .contains("[faulty] <b>\"x\" $1</b>: Stuck reading")
        .doesNotContain("lasting");
    assertThat(Digest.HTML.of(worklist, "<i>Mill"))
        .contains("&lt;i&gt;Mill", "&lt;b&gt;&quot;x&quot;", "o0, o1")
        .doesNotContain("<i>", "<b>\"x", "lasting");
  }

  @Test
  void emptyTablesGiveEmptyViewsAndNoDigest() {
    Worklist empty = new MadeUpResults().worklist();

    assertThat(empty.headline()).isEqualTo("Nothing to check");
    assertThat(empty.calibration()).isEmpty();
    assertThat(Digest.values()).allMatch(format -> format.of(empty, "Mill").isEmpty());
  }
}
