package io.tagwatch.report;

import static io.tagwatch.health.HealthState.FAULTY;
import static io.tagwatch.health.HealthState.HEALTHY;
import static io.tagwatch.health.HealthState.SUSPECT;
import static io.tagwatch.health.HealthState.UNKNOWN;
import static io.tagwatch.series.Span.DAY;
import static io.tagwatch.series.Span.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.health.HealthState;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConditionTest {
  /** One state a day, where the data of the last day ends after {@code hours}. */
  private static Condition after(int hours, HealthState... states) {
    List<Verdict> verdicts =
        IntStream.range(0, states.length)
            .mapToObj(day -> new Verdict(Periods.DAYS.at(day), states[day], "", 0, 0, 1))
            .toList();
    long end = (states.length - 1) * DAY + hours * HOUR;
    return Condition.of(verdicts, new Window(verdicts.stream().map(Verdict::period).toList(), end));
  }

  @Test
  void newTroubleAndNewSilenceAreWorse() {
    assertThat(after(24, HEALTHY, SUSPECT).isWorse()).isTrue();
    assertThat(after(24, SUSPECT, FAULTY).isWorse()).isTrue();
    assertThat(after(24, HEALTHY, UNKNOWN).isWorse()).isTrue();
    assertThat(after(24, FAULTY, SUSPECT).isWorse()).isFalse();
  }

  @Test
  void onTheFirstDayOnlyTroubleIsNews() {
    assertThat(after(24, FAULTY).isWorse()).isTrue();
    assertThat(after(24, UNKNOWN).isWorse()).isFalse();
  }

  @Test
  void lastingTroubleIsDatedFromItsStart() {
    Condition condition = after(24, FAULTY, HEALTHY, SUSPECT, FAULTY, FAULTY);

    assertThat(condition.isWorse()).isFalse();
    assertThat(condition.since()).isEqualTo(Periods.DAYS.at(2));
    assertThat(condition.letters()).isEqualTo("FHSFF");
  }

  @Test
  void sensorThatFellSilentStaysOnTheListButASpareOneIsNeverOnIt() {
    assertThat(after(24, HEALTHY, SUSPECT, UNKNOWN, UNKNOWN).isLasting()).isTrue();
    assertThat(after(24, UNKNOWN, UNKNOWN).isLasting()).isFalse();
  }

  @Test
  void dayThatHasJustBegunHidesNothingAndAlarmsNobody() {
    assertThat(after(2, HEALTHY, FAULTY, HEALTHY).now().state()).isEqualTo(FAULTY);
    assertThat(after(2, HEALTHY, FAULTY, HEALTHY).isWorse()).isTrue();
    assertThat(after(2, HEALTHY, HEALTHY, UNKNOWN).isWorse()).isFalse();
  }

  @Test
  void longOutageOfTheWholeArchiveTakesOnePeriod() {
    NavigableMap<Span, Boolean> judged = new TreeMap<>(Comparator.comparingLong(Span::start));
    IntStream.range(0, 9).forEach(day -> judged.put(Periods.DAYS.at(day), day == 0 || day == 5));

    assertThat(Window.withOutagesShortened(judged))
        .extracting(period -> period.start() / DAY)
        .containsExactly(0L, 1L, 5L, 6L, 8L);
  }

  @Test
  void todayIsADayOfShortPeriodsButReachesAcrossNoHoleInTheArchive() {
    List<Span> hours = IntStream.range(0, 60).mapToObj(new Periods(HOUR)::at).toList();
    List<Span> apart = List.of(Periods.DAYS.at(0), Periods.DAYS.at(9));

    assertThat(new Window(hours, 60 * HOUR - 1).today()).isEqualTo(new Span(36 * HOUR, 60 * HOUR));
    assertThat(new Window(apart, 9 * DAY + HOUR).today()).isEqualTo(Periods.DAYS.at(9));
  }
}
