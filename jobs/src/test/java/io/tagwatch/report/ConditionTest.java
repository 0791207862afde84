package io.tagwatch.report;

import static io.tagwatch.health.HealthState.FAULTY;
import static io.tagwatch.health.HealthState.HEALTHY;
import static io.tagwatch.health.HealthState.SUSPECT;
import static io.tagwatch.health.HealthState.UNKNOWN;
import static io.tagwatch.series.Span.DAY;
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
  /** One state a day, of which so many last ones are today. */
  private static Condition after(int periods, HealthState... states) {
    List<Verdict> verdicts =
        IntStream.range(0, states.length)
            .mapToObj(day -> new Verdict(Periods.DAYS.at(day), states[day], "", 0, 0, 1))
            .toList();
    Span today = new Span((states.length - periods) * DAY, states.length * DAY);
    List<Span> all = verdicts.stream().map(Verdict::period).toList();
    return Condition.of(verdicts, new Window(all, today, today.end()));
  }

  @Test
  void newTroubleAndNewSilenceAreWorse() {
    assertThat(after(1, HEALTHY, SUSPECT).isWorse()).isTrue();
    assertThat(after(1, SUSPECT, FAULTY).isWorse()).isTrue();
    assertThat(after(1, HEALTHY, UNKNOWN).isWorse()).isTrue();
    assertThat(after(1, FAULTY, SUSPECT).isWorse()).isFalse();
  }

  @Test
  void onTheFirstDayOnlyTroubleIsNews() {
    assertThat(after(1, FAULTY).isWorse()).isTrue();
    assertThat(after(1, UNKNOWN).isWorse()).isFalse();
  }

  @Test
  void lastingTroubleIsDatedFromItsStart() {
    Condition condition = after(1, FAULTY, HEALTHY, SUSPECT, FAULTY, FAULTY);

    assertThat(condition.isWorse()).isFalse();
    assertThat(condition.since()).isEqualTo(Periods.DAYS.at(2));
    assertThat(condition.letters()).isEqualTo("FHSFF");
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
}
