package io.tagwatch.peers.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.peers.SmallPlant;
import io.tagwatch.simulate.Noise;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CandidateSearchTest {
  private static final int PROCESSES = 200;

  @Test
  void largePlantsTwinsAreFoundWhateverTheirNamesAndOrder() {
    SmallPlant plant = new SmallPlant(7);
    for (int i = 0; i < PROCESSES; i++) {
      DoubleUnaryOperator process = SmallPlant.process(i);
      plant.with("a" + i, process).with("z" + i, day -> -process.applyAsDouble(day));
    }
    List<Sketch> sketches = new ArrayList<>(plant.sketches());

    SortedMap<String, List<String>> found = CandidateSearch.among(sketches);
    Collections.shuffle(sketches, Noise.seeded(1));

    assertThat(
            IntStream.range(0, PROCESSES)
                .filter(i -> found.getOrDefault("a" + i, List.of()).contains("z" + i))
                .count())
        .isGreaterThan(PROCESSES * 95L / 100);
    assertThat(found.values().stream().mapToInt(List::size).sum()).isLessThan(3 * PROCESSES);
    assertThat(CandidateSearch.among(sketches)).isEqualTo(found);
  }

  @Test
  void oneDayIsSearchedInASmallPlantOnly() {
    SmallPlant plant = new SmallPlant(1);
    DoubleUnaryOperator process = SmallPlant.process(1);
    IntStream.range(0, 300).forEach(i -> plant.with("a" + i, process));
    List<Sketch> sketches = plant.sketches();

    assertThat(CandidateSearch.among(sketches.subList(0, 10))).isNotEmpty();
    assertThat(CandidateSearch.among(sketches)).isEmpty();
  }
}
