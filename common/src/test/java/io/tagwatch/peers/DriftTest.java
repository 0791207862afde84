package io.tagwatch.peers;

import static io.tagwatch.peers.SmallPlant.dayOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.peers.drift.Drift;
import io.tagwatch.peers.drift.DriftFindings;
import io.tagwatch.peers.drift.PeerDay;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DriftTest {
  private static final DoubleUnaryOperator PROCESS = SmallPlant.process(1);

  private static SmallPlant threeSound(int days) {
    return new SmallPlant(days)
        .with("b", PROCESS)
        .with("c", day -> 50 - 3 * PROCESS.applyAsDouble(day))
        .with("d", PROCESS);
  }

  private static DoubleUnaryOperator plus(DoubleUnaryOperator error) {
    return day -> PROCESS.applyAsDouble(day) + error.applyAsDouble(day);
  }

  private static Drift only(SmallPlant plant, String signal) {
    Map<String, List<Drift>> drifts = plant.drifts();
    assertThat(drifts).containsOnlyKeys(signal);
    assertThat(drifts.get(signal)).hasSize(1);
    return drifts.get(signal).get(0);
  }

  @Test
  void driftIsNamedWithItsOnsetSizeRateAndWitnesses() {
    Drift drift = only(threeSound(50).with("a", plus(day -> Math.max(0, day - 25) * 0.04)), "a");

    assertThat(drift.kind()).isEqualTo(Drift.Kind.DRIFT);
    assertThat(dayOf(drift.start())).isCloseTo(25, within(1.5));
    assertThat(dayOf(drift.detected())).isLessThan(40);
    assertThat(drift.deviation()).isCloseTo(0.94, within(0.05));
    assertThat(drift.ratePerDay()).isCloseTo(0.04, within(0.004));
    assertThat(drift.peers()).containsExactly("b", "c", "d");
    assertThat(List.of(drift.growing(), drift.open(), drift.attributed())).containsOnly(true);
  }

  @Test
  void largeOffsetIsNamedInTwoDaysAndEndsWhenItIsMended() {
    Drift drift = only(threeSound(70).with("a", plus(day -> day >= 30 && day < 50 ? -2 : 0)), "a");

    assertThat(drift.kind()).isEqualTo(Drift.Kind.OFFSET);
    assertThat(dayOf(drift.start())).isCloseTo(30, within(0.1));
    assertThat(dayOf(drift.detected())).isEqualTo(32);
    assertThat(dayOf(drift.end())).isBetween(50.0, 54.0);
    assertThat(drift.deviation()).isCloseTo(-2, within(0.1));
    assertThat(drift.open()).isFalse();
  }

  @Test
  void gainIsNamedThoughTheMeanIsRight() {
    Drift drift =
        only(
            threeSound(50).with("a", plus(day -> day >= 30 ? 0.5 * PROCESS.applyAsDouble(day) : 0)),
            "a");

    assertThat(drift.kind()).isEqualTo(Drift.Kind.GAIN);
    assertThat(drift.gain()).isCloseTo(1.5, within(0.1));
  }

  @Test
  void driftOverHalfAYearIsNotLearntAway() {
    Drift drift = only(threeSound(220).with("a", plus(day -> Math.max(0, day - 40) / 180)), "a");

    assertThat(drift.open()).isTrue();
    assertThat(drift.deviation()).isGreaterThan(0.7);
  }

  @Test
  void seasonFarBeyondTheReferenceIsNoDriftAndHidesNone() {
    DoubleUnaryOperator cooling = plus(day -> -day / 8);
    SmallPlant plant = new SmallPlant(120).with("b", cooling).with("c", cooling).with("d", cooling);

    assertThat(plant.drifts()).isEmpty();
    assertThat(
            only(plant.with("a", day -> cooling.applyAsDouble(day) + (day > 90 ? 3 : 0)), "a")
                .open())
        .isTrue();
  }

  @Test
  void twoSensorsThatDriftAlikeBlameNoSoundOne() {
    DoubleUnaryOperator drifting = plus(day -> Math.max(0, day - 25) * 0.05);
    SmallPlant plant =
        threeSound(55)
            .with("e", PROCESS)
            .with("f", PROCESS)
            .with("x", drifting)
            .with("y", drifting);

    assertThat(plant.drifts()).containsOnlyKeys("x", "y");
  }

  @Test
  void twoSignalsAloneDisagreeOnceAndNeitherIsBlamed() {
    Map<String, List<Drift>> drifts =
        new SmallPlant(45).with("a", PROCESS).with("b", plus(day -> day > 30 ? 1 : 0)).drifts();

    assertThat(drifts).hasSize(1);
    assertThat(drifts.values().iterator().next())
        .singleElement()
        .matches(drift -> !drift.attributed());
  }

  @Test
  void aFoundPairThatNoLongerMovesTogetherHasNoOffsetButADeclaredOneHas() {
    DoubleUnaryOperator scheduled =
        day -> day > 30 ? (day % 1 < 0.5 ? 2.5 : 6.5) : PROCESS.applyAsDouble(day);

    assertThat(new SmallPlant(60).with("a", PROCESS).with("b", scheduled).drifts()).isEmpty();
    assertThat(
            new SmallPlant(60).with("a", PROCESS).with("b", scheduled).declare("a", "b").drifts())
        .isNotEmpty();
  }

  @Test
  void copiesAndMeansOfASensorDoNotVouchForIt() {
    SmallPlant plant =
        new SmallPlant(45)
            .with("a", plus(day -> day > 30 ? 1 : 0))
            .with("b", PROCESS)
            .with("c", PROCESS);
    plant.exactly("copy", day -> 32 + 1.8 * plant.reading("a", day));
    plant.exactly("mean", day -> (plant.reading("a", day) + plant.reading("b", day)) / 2);
    PeerFindings found = plant.judge().get("a");

    assertThat(found.peers()).extracting(PeerSpan::peer).containsExactly("b", "c");
    assertThat(found.drifts().drifts()).singleElement().matches(Drift::attributed);
  }

  @Test
  void driftingSensorAndItsCopiesAreOneWitness() {
    SmallPlant plant =
        new SmallPlant(45)
            .with("a", plus(day -> day > 30 ? 1 : 0))
            .with("b", PROCESS)
            .with("c", PROCESS);
    plant
        .exactly("copy1", day -> plant.reading("a", day))
        .exactly("copy2", day -> -plant.reading("a", day));

    assertThat(plant.drifts()).containsOnlyKeys("a", "copy1", "copy2");
  }

  @Test
  void trendsAndDailyCyclesAloneMakeNoPeers() {
    SmallPlant plant = new SmallPlant(45);
    for (int i = 0; i < 12; i++) {
      DoubleUnaryOperator own = SmallPlant.process(10 + i);
      plant.with(
          "s" + i, day -> own.applyAsDouble(day) + day / 3 + 8 * Math.sin(2 * Math.PI * day));
    }

    assertThat(plant.judge().values()).allMatch(found -> found.peers().isEmpty());
  }

  @Test
  void slowLateAndPatchySignalsTakePart() {
    SmallPlant plant =
        new SmallPlant(90)
            .with(
                "everyFourHours",
                plus(day -> Math.round(day * 144) % 24 != 0 ? Double.NaN : day > 70 ? 2 : 0))
            .with("late", plus(day -> day < 20 ? Double.NaN : 0))
            .with("patchy", plus(day -> day % 5 < 1 ? Double.NaN : 0));

    assertThat(only(plant, "everyFourHours").peers()).containsExactly("late", "patchy");
  }

  @Test
  void declaredTransmittersOnASteadyProcessCheckEachOther() {
    SmallPlant plant =
        new SmallPlant(40)
            .with("a", day -> 50 + Math.max(0, day - 25) * 0.05)
            .with("b", day -> 50)
            .with("c", day -> 50);

    assertThat(plant.drifts()).isEmpty();
    assertThat(only(plant.declare("a", "b", "c"), "a").deviation()).isCloseTo(0.68, within(0.05));
  }

  @Test
  void calibrationClosesADriftAndStartsANewReference() {
    Drift drift =
        only(
            threeSound(90)
                .calibratedOn(45.5)
                .with("a", plus(day -> day < 30 ? 0 : day < 45.5 ? 2 : -1)),
            "a");

    assertThat(dayOf(drift.end())).isEqualTo(45.5);
    assertThat(drift.open()).isFalse();
  }

  @Test
  void calibratingOneOfTwoEndsTheirDisagreementForBoth() {
    SmallPlant plant =
        new SmallPlant(50)
            .with("a", PROCESS)
            .calibratedOn(40.5)
            .with("b", plus(day -> day > 30 && day < 40.5 ? 1 : 0));

    assertThat(plant.judge().values().stream().flatMap(found -> found.drifts().flagged().stream()))
        .isNotEmpty()
        .allMatch(day -> dayOf(day.span().end()) <= 40);
  }

  @Test
  void laterDaysReviseNoEarlierOneButASignalsFirstWeeks() {
    DoubleUnaryOperator drifting = plus(day -> Math.max(0, day - 25) * 0.04);
    List<PeerDay> early = threeSound(45).with("a", drifting).judge().get("a").drifts().days();
    List<PeerDay> late = threeSound(100).with("a", drifting).judge().get("a").drifts().days();

    assertThat(early)
        .hasSize(45)
        .anyMatch(day -> day.accusation() != null)
        .isEqualTo(late.subList(0, 45));
  }

  @Test
  void constantAndShortSignalsGiveNothing() {
    SmallPlant plant =
        threeSound(10).exactly("constant", day -> 7).with("a", plus(day -> day > 5 ? 3 : 0));

    assertThat(plant.judge().values()).allMatch(found -> found.drifts().equals(DriftFindings.NONE));
    assertThat(plant.judge().get("a").peers()).isNotEmpty();
  }
}
