package io.tagwatch.archive.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ByteMapTest {
  @Test
  void agreesWithAHashMapWhetherKeysComeInTurnOrAtRandom() {
    Random random = new Random(1);
    ByteMap map = new ByteMap();
    Map<String, Integer> reference = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      int tag = random.nextInt(10) == 0 ? random.nextInt(5000) : i % 700;
      String key = "U".repeat(tag % 20) + tag;
      byte[] line = ("," + key + ",").getBytes(UTF_8);

      assertThat(map.get(line, 1, line.length - 1))
          .isEqualTo(reference.getOrDefault(key, ByteMap.ABSENT));
      if (reference.putIfAbsent(key, i) == null) {
        map.put(line, 1, line.length - 1, i);
      }
    }
  }
}
