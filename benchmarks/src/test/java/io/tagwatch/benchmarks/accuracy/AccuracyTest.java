package io.tagwatch.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tagwatch.benchmarks.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The targets, on another seed than the published scores. */
@Tag("slow")
class AccuracyTest {
  private static final Path DATA = PublicData.folder();

  private final Simulated simulated = new Simulated(ComparedDetector.TAGWATCH, 2, 20);

  @Test
  void noiseGivesAtMostOneFalseChangePerMillion() {
    double total = 0;
    for (Background background : Background.TARGETED) {
      double rate = simulated.falsePerMillion(background);
      assertThat(rate).as(background.name()).isLessThanOrEqualTo(3);
      total += rate;
    }
    assertThat(total / Background.TARGETED.size()).isLessThanOrEqualTo(1);
  }

  @Test
  void otherKindsOfNoiseAreQuietToo() {
    for (Background background : Background.OTHERS) {
      // A kick that a slow process then carries on is a true step, if a small one.
      int allowed = background.name().contains("driven") ? 30 : 5;
      assertThat(simulated.falsePerMillion(background))
          .as(background.name())
          .isLessThanOrEqualTo(allowed);
    }
  }

  @Test
  void cleanStepsAreRecalled() {
    assertThat(simulated.cleanSteps(Background.WHITE, 1).recall()).isGreaterThanOrEqualTo(0.98);
    assertThat(simulated.cleanSteps(Background.SPIKY, 1).recall()).isGreaterThanOrEqualTo(0.98);
    assertThat(simulated.cleanSteps(Background.autoregressive(0.9), 4).recall())
        .isGreaterThanOrEqualTo(0.98);
    assertThat(simulated.cleanSteps(Background.autoregressive(0.99), 2).recall())
        .isGreaterThanOrEqualTo(0.98);
  }

  @Test
  void eachShapeOfChangeGivesOneRowAtItsOnset() {
    for (Shape shape : Shape.values()) {
      assertThat(simulated.shaped(shape).f1()).as("%s", shape).isGreaterThanOrEqualTo(0.95);
    }
  }

  @Test
  void changesOfNoiseAreFound() {
    assertThat(simulated.noiseChanges(3).f1()).isGreaterThanOrEqualTo(0.95);
    assertThat(simulated.noiseChanges(10).f1()).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void wellEventsAreFoundAndNormalWellsAreQuiet() throws IOException {
    assumeTrue(Files.isDirectory(DATA), "The public data is not at " + DATA);
    Wells wells = new Wells(DATA);
    assertThat(wells.promptlyFound(ComparedDetector.TAGWATCH)).isEqualTo(6);
    assertThat(wells.compressedFound(ComparedDetector.TAGWATCH)).isGreaterThanOrEqualTo(2);
    assertThat(wells.changesPerTagDay(ComparedDetector.TAGWATCH)).isLessThanOrEqualTo(5);
  }

  @Test
  void wellLogAgreesWithItsAnnotators() throws IOException {
    assumeTrue(Files.isDirectory(DATA), "The public data is not at " + DATA);
    assertThat(new WellLog(DATA).f1(ComparedDetector.TAGWATCH)).isGreaterThanOrEqualTo(0.9);
  }
}
