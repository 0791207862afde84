package io.tagwatch.benchmarks.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tagwatch.benchmarks.PublicData;
import io.tagwatch.benchmarks.health.Rivers.Agreement;
import io.tagwatch.benchmarks.health.SensorTrials.Fault;
import io.tagwatch.series.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HealthTargetsTest {
  private static final SensorTrials EVERY_MINUTE = new SensorTrials(60 * Span.SECOND, 7, 5);

  @ParameterizedTest
  @EnumSource(value = Fault.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void noSensorIsHealthyInThePeriodOfItsFault(Fault fault) {
    assertThat(EVERY_MINUTE.healthy(fault).healthy()).isZero();
  }

  @Test
  void soundSensorsAreHealthyInNearlyAllPeriods() {
    assertThat(EVERY_MINUTE.healthy(Fault.NONE).share()).isGreaterThanOrEqualTo(0.99);
    assertThat(new SensorTrials(900 * Span.SECOND, 7, 20).healthy(Fault.NONE).share())
        .isGreaterThanOrEqualTo(0.99);
  }

  @Test
  void faultsInRiversAgreeWithTheTechniciansFarBetterThanChance() throws IOException {
    Path data = PublicData.folder();
    assumeTrue(Files.isDirectory(data), "the public data is not in " + data);

    Rivers rivers = new Rivers(data);

    for (Agreement agreement : new Agreement[] {rivers.samples(), rivers.days()}) {
      assertThat(agreement.precision()).isGreaterThan(0.6);
      assertThat(agreement.recall()).isGreaterThan(0.3);
      assertThat(agreement.controlPrecision()).isLessThan(0.15);
    }
  }
}
