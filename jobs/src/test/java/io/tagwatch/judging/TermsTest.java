package io.tagwatch.judging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.health.DataFault;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.HealthState;
import io.tagwatch.incidents.Incident;
import io.tagwatch.judging.PlantJudgement.Signal;
import io.tagwatch.peers.PeerSpan;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class TermsTest {
  private static final AnalysisSettings SETTINGS = AnalysisSettings.defaults();
  private static final Span ARCHIVE =
      new Span(LongPlant.START, LongPlant.START + LongPlant.DAYS * Span.DAY - Span.HOUR + 1);
  private static final LongPlant PLANT = new LongPlant(1);
  private static final List<Signal> SIGNALS = signals(PLANT, SETTINGS);
  private static final PlantJudgement WHOLE = new PlantJudgement(SIGNALS, ARCHIVE, SETTINGS);

  private static List<Signal> signals(LongPlant plant, AnalysisSettings settings) {
    return LongPlant.names().stream()
        .map(name -> Signal.of(name, plant.samples(name), settings))
        .toList();
  }

  private static long time(double day) {
    return LongPlant.START + Math.round(24 * day) * Span.HOUR;
  }

  @Test
  void sensorThatFrozeLongBeforeTheViewIsStillOneFault() {
    Judgement judged = WHOLE.judgement("freezes");

    assertThat(
            judged.faults().stream()
                .map(Judgement.Fault::fault)
                .filter(fault -> fault.kind() == DataFault.Kind.FLATLINE))
        .extracting(fault -> fault.span().start())
        .containsExactly(time(PLANT.failure()), time(PLANT.failure() + 183));
    assertThat(judged.health())
        .filteredOn(day -> day.span().start() > time(PLANT.failure()))
        .noneMatch(day -> day.state() == HealthState.HEALTHY);
    assertThat(judged.health().get(LongPlant.DAYS - 1).state()).isEqualTo(HealthState.FAULTY);
  }

  @Test
  void shutdownOfAMonthIsNoFaultOfAnySensor() {
    assertThat(WHOLE.judgement("link.0").faults())
        .allMatch(row -> row.fault().kind() == DataFault.Kind.GAP);
  }

  @Test
  void linkThatIsLostForMonthsIsOneOutage() {
    Incident outage =
        WHOLE.incidents().stream()
            .filter(one -> one.span().start() == time(PLANT.failure()))
            .findAny()
            .orElseThrow();
    Judgement judged = WHOLE.judgement("link.3");

    assertThat(outage.span().end()).isEqualTo(time(PLANT.failure() + 170));
    assertThat(judged.faults().get(0))
        .returns(outage.id(), Judgement.Fault::incident)
        .returns(outage.span(), row -> row.fault().span());
    assertThat(judged.health().get((int) PLANT.failure() + 165).reasons()).contains("in an outage");
  }

  @Test
  void driftOfMonthsIsOneDrift() {
    assertThat(WHOLE.judgement("drifts").drifts().drifts().get(0).start())
        .isCloseTo(time(PLANT.failure() - 40), within(7 * Span.DAY));
    assertThat(WHOLE.judgement("drifts").drifts().drifts().get(0).end())
        .isGreaterThan(time(PLANT.failure()));
    assertThat(WHOLE.judgement("drifts").peers()).extracting(PeerSpan::peer).contains("link.0");
  }

  /** More seeds for a longer search: {@code -Dtagwatch.seeds=50}. */
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("tagwatch.seeds", 2));
  }

  /**
   * The checkpoint is made with no data beyond the view before it, and taken up with none before
   * its own.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void takingUpAtAnyCheckpointGivesWhatOneRunGives(int seed) {
    HealthSettings health =
        seed % 2 == 0
            ? SETTINGS.health()
            : new HealthSettings(Duration.ofHours(8), "Europe/Oslo", "06:00", Duration.ofDays(120));
    AnalysisSettings settings =
        new AnalysisSettings(SETTINGS.methods(), SETTINGS.changes(), 1, health);
    List<Signal> signals = signals(new LongPlant(seed), settings);
    List<Term> terms = PlantJudgement.termsOf(signals, ARCHIVE, health);
    PlantJudgement whole = new PlantJudgement(signals, ARCHIVE, settings);

    for (int at = seed % 3; at < terms.size(); at += 3) {
      if (terms.get(at).checkpoint()) {
        Term term = terms.get(at);
        Span early = new Span(ARCHIVE.start(), terms.get(at - 1).view().end());
        PlantJudgement before = new PlantJudgement(cut(signals, early), early, settings);
        PlantJudgement after =
            new PlantJudgement(
                cut(signals, new Span(term.view().start() - Span.DAY, ARCHIVE.end())),
                terms.subList(at, terms.size()),
                name ->
                    before
                        .judgement(name)
                        .checkpoints()
                        .getOrDefault(term.span().start(), Checkpoint.NONE),
                settings);

        long start = term.span().start();
        assertThat(
                Stream.concat(rows(before).filter(row -> row.reach < start), rows(after))
                    .map(Row::text)
                    .sorted())
            .containsExactlyElementsOf(rows(whole).map(Row::text).sorted().toList());
      }
    }
  }

  private record Row(long reach, String text) {}

  /** All but the opinions before a signal's first sample, which depend on whether it has any. */
  private static Stream<Row> rows(PlantJudgement plant) {
    List<Row> rows = new ArrayList<>();
    for (Incident incident : plant.incidents()) {
      long reach =
          incident.kind() == Incident.Kind.OUTAGE ? incident.span().end() : incident.span().start();
      rows.add(new Row(reach, incident.id() + incident.span() + incident.summary()));
    }
    for (String name : LongPlant.names()) {
      Judgement judged = plant.judgement(name);
      judged.health().stream()
          .filter(day -> !day.reasons().matches("no data( yet)?"))
          .forEach(day -> rows.add(new Row(day.span().start(), name + day)));
      judged.changes().forEach(change -> rows.add(new Row(change.point().time(), name + change)));
      judged.faults().forEach(row -> rows.add(new Row(row.fault().span().end(), name + row)));
      judged.peers().forEach(peer -> rows.add(new Row(peer.span().end(), name + peer)));
      judged.drifts().days().forEach(day -> rows.add(new Row(day.span().start(), name + day)));
      judged
          .drifts()
          .drifts()
          .forEach(
              drift ->
                  rows.add(new Row(drift.open() ? Long.MAX_VALUE : drift.end(), name + drift)));
    }
    return rows.stream();
  }

  private static List<Signal> cut(List<Signal> signals, Span span) {
    return signals.stream()
        .map(
            one ->
                new Signal(
                    one.name(),
                    one.spec(),
                    one.maintenance(),
                    one.evidence().stream().filter(piece -> span.overlaps(piece.span())).toList(),
                    one.bins().stream().filter(piece -> span.overlaps(piece.span())).toList(),
                    one.changes().stream().filter(change -> span.contains(change.time())).toList(),
                    List.of()))
        .toList();
  }
}
