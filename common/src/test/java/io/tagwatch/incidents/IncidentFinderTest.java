package io.tagwatch.incidents;

import static io.tagwatch.incidents.Incident.Kind.OUTAGE;
import static io.tagwatch.incidents.Incident.Kind.PROCESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import io.tagwatch.simulate.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncidentFinderTest {
  private static final long MINUTE = 60 * Span.SECOND;
  private static final long NOON = 5 * Span.DAY + 12 * Span.HOUR;
  private static final Span ARCHIVE = new Span(0, 10 * Span.DAY);

  /** Fifty signals to a unit. */
  private static String name(int signal) {
    return "U" + signal / 50 + ".T" + signal;
  }

  private static List<Incident> find(int signals, List<Onset> onsets, Span span) {
    Map<String, List<Onset>> bySignal =
        onsets.stream().collect(Collectors.groupingBy(Onset::signal));
    List<TermIncidents.Report> reports =
        IntStream.range(0, signals)
            .mapToObj(
                i ->
                    new TermIncidents.Report(
                        new Roster.Entry(name(i), "Site/U" + i / 50, ARCHIVE),
                        bySignal.getOrDefault(name(i), List.of()),
                        List.of()))
            .toList();
    return TermIncidents.of(term(span), reports).incidents();
  }

  private static Term term(Span span) {
    return new Term(span, List.of(span), Span.ALL, ARCHIVE, false);
  }

  /** One change a day in each signal, at random. */
  private static List<Onset> background(int signals, long cadence) {
    Random random = Noise.seeded(1);
    List<Onset> onsets = new ArrayList<>();
    for (int i = 0; i < 10 * signals; i++) {
      long time = (long) (random.nextDouble() * ARCHIVE.length()) / cadence * cadence;
      onsets.add(new Onset(PROCESS, name(i % signals), time, time, cadence, 1, List.of()));
    }
    return onsets;
  }

  private static List<Onset> silences(IntStream signals) {
    return signals
        .mapToObj(i -> new Onset(OUTAGE, name(i), NOON, NOON + 3 * Span.HOUR, MINUTE, 0, List.of()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @ParameterizedTest
  @CsvSource({"300, 1", "10000, 1", "10000, 600"})
  void changesAtRandomMakeNoIncident(int signals, long seconds) {
    assertThat(find(signals, background(signals, seconds * Span.SECOND), ARCHIVE)).isEmpty();
  }

  @Test
  void tripOfTwoHundredSignalsIsOneIncidentWithItsFirstSignal() {
    List<Onset> onsets = background(400, Span.SECOND);
    IntStream.range(0, 200)
        .forEach(
            i ->
                onsets.add(
                    new Onset(
                        PROCESS,
                        name(199 - i),
                        NOON + 3L * i * Span.SECOND,
                        NOON + Span.HOUR,
                        Span.SECOND,
                        1,
                        List.of())));

    assertThat(find(400, onsets, ARCHIVE))
        .singleElement()
        .satisfies(
            trip -> {
              assertThat(trip.id()).isEqualTo("process-19700106T120000Z");
              assertThat(trip.signals()).isBetween(200L, 205L);
              assertThat(trip.firstSignal()).isEqualTo(name(199));
              assertThat(trip.asset()).isEqualTo("Site");
            });
  }

  @Test
  void twoGroupsOfPeersThatChangeTogetherAreChance() {
    List<Onset> onsets =
        IntStream.range(0, 6)
            .mapToObj(
                i -> new Onset(PROCESS, name(i), NOON, NOON, MINUTE, 1, List.of(name(i / 3 * 3))))
            .toList();

    assertThat(find(50, onsets, ARCHIVE)).isEmpty();
  }

  @Test
  void tripOfOneMachineShowsAmongTheChangesOfALargePlant() {
    List<Onset> onsets = background(10_000, 10 * MINUTE);
    IntStream.range(0, 12)
        .forEach(
            i -> onsets.add(new Onset(PROCESS, name(i), NOON, NOON, 10 * MINUTE, 1, List.of())));
    IntStream.range(50, 56)
        .forEach(
            i ->
                onsets.add(
                    new Onset(PROCESS, name(i), NOON, NOON, 10 * MINUTE, 1, List.of(name(50)))));

    assertThat(find(10_000, onsets, ARCHIVE))
        .extracting(Incident::asset)
        .containsExactlyInAnyOrder("Site/U0", "Site/U1");
  }

  @Test
  void silenceOfAllOfThreeSignalsIsAnOutageAndThatOfTwoIsNot() {
    assertThat(find(3, silences(IntStream.range(0, 3)), ARCHIVE)).hasSize(1);
    assertThat(find(3, silences(IntStream.range(0, 2)), ARCHIVE)).isEmpty();
  }

  @Test
  void incidentAcrossTheEdgeOfTwoSpansBelongsToTheFirst() {
    List<Onset> onsets =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    new Onset(
                        PROCESS,
                        name(i),
                        NOON + (i - 3) * MINUTE,
                        NOON + Span.HOUR,
                        MINUTE,
                        1,
                        List.of()))
            .toList();

    assertThat(find(50, onsets, new Span(0, NOON)))
        .extracting(Incident::signals)
        .containsExactly(20L);
    assertThat(find(50, onsets, new Span(NOON, ARCHIVE.end()))).isEmpty();
  }

  @Test
  void outageTakesInSlowSignalsAndExcusesNoneBeyondItsEnd() {
    List<Onset> onsets = silences(IntStream.range(0, 48));
    onsets.add(
        new Onset(
            OUTAGE, name(48), NOON + 50 * MINUTE, NOON + 4 * Span.HOUR, Span.HOUR, 0, List.of()));
    Onset dead = new Onset(OUTAGE, name(49), NOON, ARCHIVE.end(), MINUTE, 0, List.of());
    onsets.add(dead);
    List<Incident> found = find(50, onsets, ARCHIVE);

    assertThat(found)
        .extracting(Incident::summary)
        .containsExactly("no data from 50 signals of Site/U0 for 3 h");
    assertThat(Membership.of(found.get(0), dead, term(ARCHIVE)).excused().length())
        .isEqualTo(182 * MINUTE);
  }

  @Test
  void silenceOfOneMachineIsAnOutageAndThatOfAScatteredTenthIsNot() {
    assertThat(find(500, silences(IntStream.range(100, 150)), ARCHIVE))
        .extracting(Incident::asset)
        .containsExactly("Site/U2");
    assertThat(find(500, silences(IntStream.range(0, 50).map(i -> 10 * i)), ARCHIVE)).isEmpty();
  }
}
