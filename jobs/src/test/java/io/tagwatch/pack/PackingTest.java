package io.tagwatch.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import io.tagwatch.series.Status;
import io.tagwatch.simulate.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackingTest {
  private static final byte GOOD = Status.GOOD.code();

  private final List<byte[]> pages = new ArrayList<>();
  private final Packer packer = new Packer(7, Periods.DAYS, pages::add);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
  void samplesComeBackBitForBitWhateverTheirOrder(int seed) {
    Random random = Noise.seeded(seed);
    int count = 1 + random.nextInt(10_000);
    Samples given = new Samples(new long[count], new double[count], new byte[count]);
    long time = -random.nextInt(1_000_000) * Span.SECOND;
    for (int i = 0; i < count; i++) {
      time += seed % 2 == 0 ? Span.SECOND : 1 + random.nextInt(5_000_000);
      given.times()[i] = time;
      double[] kinds = {random.nextGaussian(), random.nextFloat(), -0.0};
      boolean bad = seed > 3 && random.nextInt(50) == 0;
      given.values()[i] = bad ? Double.NaN : kinds[seed % 3];
      given.status()[i] = bad ? Status.IO_TIMEOUT.code() : GOOD;
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    int signal = packer.signal("TI-1 \u6e29\u5ea6");
    order.forEach(i -> packer.add(signal, given.times()[i], given.values()[i], given.status()[i]));

    assertThat(packer.finish().get("TI-1 \u6e29\u5ea6").count()).isEqualTo(count);
    Samples back = Unpacking.samples(chunks());
    assertThat(back.times()).isEqualTo(given.times());
    assertThat(back.values()).isEqualTo(given.values());
    assertThat(back.status()).isEqualTo(given.status());
  }

  @ParameterizedTest
  @CsvSource({
    "0 65535 7, 2", "-1.5 0 2.25, 2", "0 65536, 4", "101325.25 99000.125 -3, 4",
    "0.000000001 0.000000002, 2", "1e15 1e15 1000000000000001, 8", "0.1 -0.0, 8", "0.1 NaN, 8",
    "0.1 Infinity, 8", "0.1 3e9, 8"
  })
  void decimalsAreNarrowedOnlyWhereNothingIsLost(String listed, int width) {
    double[] cycle =
        Arrays.stream(listed.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    double[] values = IntStream.range(0, 1_000).mapToDouble(i -> cycle[i % cycle.length]).toArray();
    int signal = packer.signal("a");
    IntStream.range(0, values.length).forEach(i -> packer.add(signal, i, values[i], GOOD));
    packer.finish();

    assertThat(Unpacking.samples(chunks()).values()).isEqualTo(values);
    assertThat(pages.get(0).length / values.length).isEqualTo(width);
  }

  @Test
  void regularDoublesTakeLittleMoreThanEightBytes() {
    int signal = packer.signal("Unit 1/Feed pump/PT-101.PV");
    double[] values = Noise.white(Noise.seeded(1), 100_000);
    for (int i = 0; i < values.length; i++) {
      packer.add(signal, i * Span.SECOND, values[i], GOOD);
    }
    packer.finish();

    assertThat(pages.stream().mapToInt(page -> page.length).sum()).isBetween(800_000, 805_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void conflictingDuplicatesSettleTheSameInEitherOrder(boolean reversed) {
    int signal = packer.signal("a");
    List<Runnable> rows =
        new ArrayList<>(
            List.of(
                () -> packer.add(signal, 5, 99, Status.BAD.code()),
                () -> packer.add(signal, 5, 2, GOOD),
                () -> packer.add(signal, 5, 1, GOOD)));
    if (reversed) {
      Collections.reverse(rows);
    }
    rows.forEach(Runnable::run);
    packer.finish();

    assertThat(Unpacking.samples(chunks()).values()).containsExactly(2);
    assertThat(Unpacking.times(chunks())).containsExactly(5, 5, 5);
  }

  @Test
  void cutChunkHoldsExactlyTheSpan() {
    int signal = packer.signal("a");
    IntStream.range(0, 10).forEach(i -> packer.add(signal, 10L * i, i, GOOD));
    packer.finish();
    Chunk chunk = chunks().get(0);

    Chunk cut = Chunk.inPage(chunk.within(new Span(20, 50)).orElseThrow().toPage()).get(0);
    assertThat(Unpacking.samples(List.of(cut)).values()).containsExactly(2, 3, 4);
    assertThat(cut.file()).isEqualTo(7);
    assertThat(chunk.within(new Span(21, 29))).isEmpty();
  }

  @Test
  void coverageLeavesOutPeriodsWithNoSample() {
    int signal = packer.signal("a");
    for (long day : new long[] {0, 1, 40}) {
      packer.add(signal, day * Span.DAY + 5, 1, GOOD);
    }
    byte[] stored = Coverage.writeAll(List.copyOf(packer.finish().values()));

    assertThat(Coverage.runsOf(Coverage.readAll(stored)).list())
        .containsExactly(new Span(5, Span.DAY + 6), new Span(40 * Span.DAY + 5, 40 * Span.DAY + 6));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 5_000, Span.SECOND, 900 * Span.SECOND})
  void marksAreAsDenseAtAnyCadence(long step) {
    long marks = IntStream.range(0, 2_048_000).filter(i -> Coverage.isMark(i * step)).count();

    assertThat(marks).isBetween(880L, 1_120L);
  }

  private List<Chunk> chunks() {
    return pages.stream().flatMap(page -> Chunk.inPage(page).stream()).toList();
  }
}
