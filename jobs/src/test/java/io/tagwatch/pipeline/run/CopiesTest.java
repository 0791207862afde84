package io.tagwatch.pipeline.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tagwatch.simulate.Noise;
import io.tagwatch.testing.Cli;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A copy shows whatever its original does, so it can never make a change the original's own. */
class CopiesTest {
  private static final int SIGNALS = 8;

  @TempDir private Path temp;

  /**
   * Each real signal is moved to a year of its own, so that its copy is its only possible witness.
   */
  @ParameterizedTest
  @MethodSource("seededCases")
  void copyOfARealSignalNeverGivesOwn(String plant, long seed, boolean declared, int days)
      throws IOException {
    Path file = Cli.PUBLIC_DATA.resolve("plants/" + plant + ".csv.gz");
    assumeTrue(Files.exists(file), file + " is absent");
    List<String[]> lines;
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
      lines = in.lines().skip(1).limit(days * 288L).map(line -> line.split(",", -1)).toList();
    }
    Random random = Noise.seeded(seed);
    List<String> rows = new ArrayList<>();
    StringBuilder pairs = new StringBuilder("signal,partner\n");
    for (int k = 0; k < SIGNALS; k++) {
      int column = 1 + random.nextInt(lines.get(0).length - 1);
      double scale =
          k == 0 ? 1 : Math.pow(10, 3 * random.nextGaussian()) * (random.nextBoolean() ? 1 : -1);
      double shift = k == 0 ? 0 : 100 * scale * random.nextGaussian();
      for (String[] line : lines) {
        double value = NumberUtils.toDouble(line[column], Double.NaN);
        String time = (2010 + k) + line[0].substring(4);
        if (!Double.isNaN(value)) {
          rows.add("s" + k + "," + time + "," + value);
          rows.add("copy" + k + "," + time + "," + (scale * value + shift));
        }
      }
      pairs.append("s" + k + ",copy" + k + "\n");
    }
    PlantFixture site = new PlantFixture(temp).deliver("all.csv", rows);
    (declared ? site.list("pairs", pairs.toString()) : site).analyze().succeeded();

    assertThat(site.texts("SELECT origin FROM change_points")).isNotEmpty().doesNotContain("own");
    assertThat(site.texts("SELECT signal FROM pair_events WHERE is_own")).isEmpty();
  }

  static Stream<Arguments> seededCases() {
    Random random = Noise.seeded(1);
    return Stream.of("wind-farm", "wastewater", "air-handler")
        .flatMap(
            plant ->
                Stream.of(true, true, false)
                    .map(
                        declared ->
                            Arguments.of(
                                plant, random.nextLong(), declared, 1 + random.nextInt(40))));
  }
}
