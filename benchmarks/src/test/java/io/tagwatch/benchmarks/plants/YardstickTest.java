package io.tagwatch.benchmarks.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tagwatch.benchmarks.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class YardstickTest {
  private static final Path WIND_FARM = PublicData.folder().resolve("plants/wind-farm.csv.gz");

  @BeforeEach
  void needsThePublicData() {
    assumeTrue(Files.exists(WIND_FARM), "the public data is not at " + WIND_FARM);
  }

  @Test
  void bothBaselinesNameAGrossOffsetAndFewOtherDays() throws IOException {
    Recording plant = Recording.read(WIND_FARM);
    double[] values = plant.values("R80721.Ws");
    double offset = 3 * plant.deviation("R80721.Ws");
    Arrays.setAll(values, i -> values[i] + (plant.dayOf(plant.times[i]) >= 25 ? offset : 0));
    Recording faulty = plant.with("R80721.Ws", values);

    for (Verdicts verdicts : List.of(RegressionBaseline.of(faulty), PcaMonitor.of(faulty))) {
      assertThat(verdicts.drifting.of("R80721.Ws").get(0, 25).cardinality()).isZero();
      assertThat(verdicts.drifting.of("R80721.Ws").cardinality()).isGreaterThan(20);
      assertThat(
              plant.signals().stream()
                  .mapToInt(signal -> verdicts.drifting.of(signal).cardinality())
                  .sum())
          .isLessThan(116 * 5);
    }
  }

  /** Two of the ten trials of one fault; the whole yardstick takes too long for a test. */
  @Test
  void windFarmsDriftsAreNamedAndItsSoundSensorsAreNot() throws IOException {
    Recording plant = Recording.read(WIND_FARM);
    try (JobRunner job = new JobRunner()) {
      PlantTrials trials = new PlantTrials(job, plant, 1);
      Verdicts untouched = trials.untouched.get(0);
      FaultScore score = trials.score(PlantedFault.DRIFT, 2).get(0);
      List<String> origins = TurbineStops.origins(trials.untouchedTables);

      assertThat(
              plant.signals().stream()
                  .filter(signal -> FaultScore.covers(untouched, signal, plant))
                  .count())
          .isGreaterThan(98);
      assertThat(
              plant.signals().stream()
                  .mapToInt(signal -> untouched.drifting.of(signal).cardinality())
                  .sum())
          .isLessThan(50);
      UntouchedScore health = new UntouchedScore().add(trials.untouchedTables);
      assertThat(health.shareOfCompleteDaysFlagged()).isLessThanOrEqualTo(0.01);
      assertThat(health.shareOfCompleteDaysFaulty()).isLessThanOrEqualTo(0.001);
      assertThat(health.shareOfNoPeaks()).isLessThanOrEqualTo(0.05);
      assertThat(score.shareNamed()).isGreaterThanOrEqualTo(0.95);
      assertThat(score.shareBlamed()).isLessThanOrEqualTo(0.005);
      assertThat(Collections.frequency(origins, "own")).isLessThanOrEqualTo(origins.size() / 50);
    }
  }

  @Test
  void deadDaysAreNeverHealthyAndTheSolarYieldsShiftIsFound() throws IOException {
    Path solar = WIND_FARM.resolveSibling("solar");
    try (JobRunner job = new JobRunner()) {
      UntouchedScore sites = SolarSites.untouched(job, solar);
      UntouchedScore works =
          new UntouchedScore()
              .add(job.analyse(Recording.read(WIND_FARM.resolveSibling("wastewater.csv.gz"))));

      assertThat(sites.shareOfCompleteDaysFlagged()).isLessThanOrEqualTo(0.02);
      assertThat(List.of(sites, works)).allMatch(score -> score.deadDaysCalledHealthy() == 0);
      assertThat(SolarSites.shifts(job, solar))
          .contains(LocalDate.of(2015, 10, 28))
          .hasSizeLessThan(3);
    }
  }
}
