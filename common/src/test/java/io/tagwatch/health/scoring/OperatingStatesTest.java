package io.tagwatch.health.scoring;

import static io.tagwatch.health.SensorFixture.DAY;
import static io.tagwatch.health.SensorFixture.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tagwatch.health.DataFault;
import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.SensorFixture;
import io.tagwatch.uniform.UniformSettings;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatingStatesTest {

  private static double sun(int minute) {
    return Math.max(0, -Math.cos(2 * Math.PI * minute / DAY));
  }

  private static SensorFixture inverter(int days) {
    SensorFixture sensor = new SensorFixture(days * DAY);
    return sensor.reads(i -> sun(i) * (100 + sensor.noise[i]));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.012, -0.3})
  void standByMachineIsHealthyAtRestAndAtWork(double rest) {
    SensorFixture sensor = new SensorFixture(20 * DAY);
    sensor.reads(i -> i / (6 * HOUR) % 31 == 30 ? 50 + sensor.noise[i] : rest);

    assertThat(sensor.calendar()).matches("\\.+");
    assertThat(sensor.faults()).isEmpty();
  }

  @Test
  void standByMachineIsStillKnownOnceItsStartIsForgotten() {
    SensorFixture sensor = new SensorFixture(130 * DAY).silent(i -> i % 10 != 0);
    sensor.reads(i -> i % (40 * DAY) >= 39 * DAY ? 50 + sensor.noise[i] : 0);

    assertThat(sensor.with(new HealthSettings(Duration.ofDays(1), Duration.ofDays(30))).calendar())
        .matches("\\?{14}\\.+");
  }

  @Test
  void pumpThatCyclesAtAnyHourIsHealthy() {
    SensorFixture sensor = new SensorFixture(20 * DAY);
    assertThat(sensor.reads(i -> i % 1111 < 300 ? 0 : 50 + sensor.noise[i]).calendar())
        .matches("\\.+");
  }

  @Test
  void humidityMaySaturateForDaysTheFirstTime() {
    SensorFixture sensor = new SensorFixture(12 * DAY);
    sensor.reads(
        i ->
            Math.min(
                100,
                70
                    + 40 * Math.max(0, Math.min(1, Math.min(i - 7 * DAY, 10 * DAY - i) / 200.0))
                    + sensor.noise[i]));

    assertThat(sensor.calendar()).matches("\\.+");
  }

  @ParameterizedTest
  @CsvSource({"0, s", "20, F", "85, F", "-200, F"})
  void sensorThatFailsToOneValueIsFlaggedEveryTime(double value, String state) {
    SensorFixture sensor = new SensorFixture(24 * DAY);
    for (int day = 8; day < 24; day += 3) {
      sensor.reads(day * DAY, (day + 1) * DAY, i -> value);
    }

    assertThat(sensor.calendar()).isEqualTo("........" + (state + "..").repeat(5) + state);
  }

  @Test
  void codeBeyondADeclaredBoundIsOutOfRange() {
    SensorFixture sensor = new SensorFixture(3 * DAY).reads(DAY, 2 * DAY, i -> 850);

    assertThat(sensor.faults())
        .extracting(DataFault::kind)
        .containsExactly(DataFault.Kind.SENTINEL);
    assertThat(sensor.bounded(0, 0, 100, 200).faults())
        .extracting(DataFault::kind)
        .containsExactly(DataFault.Kind.OUT_OF_RANGE);
    assertThat(sensor.calendar()).isEqualTo(".F.");
  }

  @Test
  void nightsAtZeroExcuseNoFreezeByDay() {
    assertThat(inverter(14).frozen(10 * DAY + 10 * HOUR, 10 * DAY + 15 * HOUR).calendar())
        .isEqualTo("..........F...");
  }

  @Test
  void missedDayIsSuspectAndTheNightsAroundItAreNot() {
    SensorFixture sensor = inverter(14).reads(10 * DAY, 11 * DAY, i -> 0);

    assertThat(sensor.calendar()).isEqualTo("..........s...");
    assertThat(sensor.day(10).reasons()).matches("idle at 0 for 1\\d h.* when it usually runs");
  }

  @Test
  void weekendsAreNoMissedDaysButAWednesdayIs() {
    SensorFixture sensor = new SensorFixture(21 * DAY);
    sensor.reads(i -> i / DAY % 7 < 5 && i / DAY != 16 && sun(i) > 0 ? 50 + sensor.noise[i] : 0);

    assertThat(sensor.calendar()).isEqualTo("................s....");
  }

  @Test
  void nightsWithoutDataAreSleepButADayWithoutIsAGap() {
    SensorFixture silent = inverter(14).silent(i -> sun(i) == 0);
    SensorFixture notNumbers =
        inverter(14).reads(i -> sun(i) == 0 ? Double.NaN : 100 * sun(i) + i % 3);

    assertThat(List.of(silent, notNumbers))
        .allSatisfy(
            sensor -> {
              assertThat(sensor.faults()).isEmpty();
              assertThat(sensor.calendar()).matches("\\.+");
            });
    assertThat(silent.silent(i -> i / HOUR > 9 * 24 + 11 && i / DAY == 9).calendar())
        .isEqualTo(".........s....");
    assertThat(silent.faults()).hasSize(1);
  }

  @Test
  void weekendsWithoutDataAreSleep() {
    assertThat(new SensorFixture(19 * DAY).silent(i -> i / DAY % 7 >= 5).calendar())
        .matches("\\.+");
  }

  @Test
  void noiseAtRestIsHeldAgainstTheNoiseAtRest() {
    SensorFixture sensor = new SensorFixture(14 * DAY);
    sensor.reads(
        i ->
            i % DAY < 8 * HOUR
                ? 500 + 10 * sensor.noise[i]
                : sensor.noise[i] * (i / DAY == 11 ? 2 : 0.1));

    assertThat(sensor.calendar()).isEqualTo("...........s..");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1 / 60.0, 100, 1e3, 3600})
  void changeOfUnitsIsFlaggedOnItsDay(double factor) {
    SensorFixture sensor = new SensorFixture(10 * DAY);
    sensor.reads(6 * DAY + 11 * HOUR, 10 * DAY, i -> factor * (50 + sensor.noise[i]));

    assertThat(sensor.calendar()).isEqualTo("......s...");
    assertThat(sensor.day(6).reasons()).endsWith("its usual size, as after a change of units");
  }

  @Test
  void briefTripOfASlowSignalIsNoNoise() {
    SensorFixture sensor = new SensorFixture(10 * DAY).silent(i -> i % 10 != 0);
    sensor.reads(
        5 * DAY,
        5 * DAY + HOUR,
        i -> (i - 5 * DAY < 10 || i - 5 * DAY >= 40 ? 25 : 0) + sensor.noise[i]);

    assertThat(sensor.calendar()).isEqualTo("..........");
  }

  @Test
  void outputFarAboveItsCeilingStaysSuspect() {
    SensorFixture sensor = inverter(16);
    sensor.reads(12 * DAY, 16 * DAY, i -> 5 * sun(i) * (100 + sensor.noise[i] / 5));

    assertThat(sensor.calendar()).isEqualTo("............ssss");
  }

  @Test
  void risingNoiseRaisesUncertaintyWithNoBoundsUnlessTheEstimatorIsOff() {
    SensorFixture sensor = new SensorFixture(10 * DAY);
    sensor.reads(9 * DAY, 10 * DAY, i -> 50 + 10 * sensor.noise[i]);

    assertThat(sensor.day(9).opinion().uncertainty())
        .isGreaterThan(2 * sensor.day(8).opinion().uncertainty());
    sensor.with(new UniformSettings(false, 26, UniformSettings.Reset.USUAL_RANGE, 2, 0.2));
    assertThat(sensor.day(9).opinion().uncertainty())
        .isCloseTo(sensor.day(8).opinion().uncertainty(), within(1e-9));
    sensor.with(new UniformSettings(true, 6, UniformSettings.Reset.USUAL_RANGE, 2, 0.2));
    assertThat(sensor.day(8).opinion().uncertainty()).isCloseTo(2.0 / (6 + 2), within(1e-9));
  }
}
