package io.tagwatch.plan;

import static io.tagwatch.plan.PlannedNights.inTable;
import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.pack.Coverage;
import io.tagwatch.plan.PlannedNights.Stretch;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.simulate.Noise;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Over years, reading only the last volumes changes no plan, and bounds what a night costs. */
@Tag("slow")
class LongArchiveTest {
  private static final double DAY = 24;
  private static final String ASSETS =
      "signal,asset\nslow,A\nfast,A\nset point,A\ndead,A\ndaily,B\nseasonal,B\nnew*,B\n";

  /** A signal has a sample every so many hours, from one day to another. */
  private record Source(String name, double every, int from, int to) {}

  private static final List<Source> SOURCES =
      List.of(
          new Source("slow", 0.5, 0, Integer.MAX_VALUE),
          new Source("daily", DAY, 0, Integer.MAX_VALUE),
          new Source("set point", 30 * DAY, 0, Integer.MAX_VALUE),
          new Source("dead", 0.5, 0, 100),
          new Source("seasonal", 1, 20, 60),
          new Source("seasonal", 1, 500, 580),
          new Source("never", 1, 0, 0));

  /** Enough marks to split its blocks, and more than the condensed past keeps. */
  private static final Source FAST = new Source("fast", 15.0 / 3600, 250, 450);

  @TempDir private Path temp;
  private final PlannedNights site = new PlannedNights();
  private final List<Source> sources = new ArrayList<>(SOURCES);

  /** The first day of each of the regular files, and the day after the last. */
  private final List<Integer> edges = new ArrayList<>(List.of(0));

  private int purged;
  private boolean table;

  /** More seeds for a longer search: {@code -Dtagwatch.seeds=50}. */
  static List<Integer> seeds() {
    return IntStream.range(0, Integer.getInteger("tagwatch.seeds", 2)).boxed().toList();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPlanIsThatFromAllCoverage(int seed) throws IOException {
    Random random = Noise.seeded(seed);
    table = seed % 2 == 1;
    sources.add(FAST);
    String pairs =
        "signal,partner,max_lag\nslow,daily,%d\n".formatted(seed % 3 == 0 ? 200_000 : 60);
    site.listPairs(Files.writeString(temp.resolve("pairs.csv"), pairs));
    list(ASSETS);
    for (int first = 40 + random.nextInt(600); today() < first; ) {
      append(1 + random.nextInt(12));
    }
    int abridged = 0;
    while (today() < 1_000) {
      Span window = happen(random);
      RunPlanner.Outcome expected = site.planFromAllCoverage(window);
      RunPlanner.Outcome planned = site.backfill(window).outcome;

      assertThat(planned.plan().signals()).isEqualTo(expected.plan().signals());
      assertThat(essentials(planned)).as("day %d", today()).isEqualTo(essentials(expected));
      assertFootprintIsThatOfTheCoverage(planned.ledger());
      abridged += site.traffic.firstVolumeRead > 0 ? 1 : 0;
    }
    assertThat(abridged).isGreaterThan(10);
  }

  /**
   * A block sees 672 of its signal's hours, so the condensed past of the daily signal fills up in
   * its fourth year. Years of 364 days make both nights lie alike in their volumes.
   */
  @Test
  void ordinaryNightsCostTheSameAfterEightYearsAsAfterFour() throws IOException {
    list(ASSETS);
    List<CoverageInMemory.Traffic> young = ordinaryNightsFrom(4 * 364);
    List<CoverageInMemory.Traffic> old = ordinaryNightsFrom(8 * 364);

    for (int night = 0; night < old.size(); night++) {
      assertThat(old.get(night).passes).isEqualTo(young.get(night).passes).isLessThanOrEqualTo(2);
      assertThat(old.get(night).bytesRead).isLessThan((long) (1.1 * young.get(night).bytesRead));
      assertThat(old.get(night).bytesWritten)
          .isLessThan((long) (1.1 * young.get(night).bytesWritten));
    }
  }

  @Test
  void lateFileIsPlannedFromItsOwnMonthsOn() {
    sources.removeIf(source -> !source.name().equals("slow"));
    catchUp(1_000);
    site.write("late", new Stretch("slow", 700 * DAY + 0.1, 700 * DAY + 0.2, 1)).night();

    assertThat(site.replaced("slow").contains(700 * Span.DAY)).isTrue();
    assertThat(site.traffic.firstVolumeRead).isEqualTo(Volumes.containing((700 - 56) * Span.DAY));
    assertThat(site.outcome.firstNewVolume()).isEqualTo(Volumes.containing(700 * Span.DAY));
  }

  /** Each day a file that comes half written and is overwritten, and the oldest one purged. */
  private List<CoverageInMemory.Traffic> ordinaryNightsFrom(int day) {
    catchUp(day);
    List<CoverageInMemory.Traffic> costs = new ArrayList<>();
    while (today() < day + 30) {
      site.write(path(edges.size() - 1), samples(today(), today() + 0.5, 0));
      costs.add(site.delete(path(purged++)).night().traffic);
      append(1);
      costs.add(site.night().traffic);
      assertThat(site.outcome.firstNewVolume())
          .isEqualTo(Volumes.containing((today() - 1) * Span.DAY));
    }
    assertThat(costs).allMatch(cost -> cost.firstVolumeRead >= day / 28 - 3);
    return costs;
  }

  private void catchUp(int day) {
    while (today() < day) {
      append(1);
    }
    do {
      site.night();
    } while (!site.isSettled());
  }

  /** Changes the archive, and gives the window of the next run. */
  private Span happen(Random random) throws IOException {
    for (int files = random.nextInt(4); files > 0; files--) {
      append(1 + random.nextInt(12));
    }
    int last = edges.size() - 2;
    int file = purged + random.nextInt(last + 1 - purged);
    int from = edges.get(file);
    int to = edges.get(file + 1);
    double day = random.nextInt(today());
    String other = "other " + random.nextInt(1_000);
    switch (random.nextInt(28)) {
      case 0, 1, 2 -> {
        for (int files = random.nextInt(20); files > 0 && purged < last - 1; files--) {
          site.delete(path(purged++));
        }
      }
      case 3 -> site.delete(path(file));
      case 4 -> site.write(other, samples(day, day + 3, 1));
      case 5 -> site.write(path(file), samples(from, to, 1));
      case 6 -> site.write(path(file), samples((from + to) / 2.0, to, 0));
      case 7 -> site.delete(path(file)).write(other, samples(from, to, 0));
      case 8 -> site.write(other, samples(from, to, 0));
      case 9 -> site.write("rolling", samples(Math.max(0, today() - 150.5), today(), 0));
      case 10 -> site.delete("rolling");
      case 11, 12 -> site.write(path(last), samples(edges.get(last), today() + 0.4, 0));
      case 13 -> sources.add(new Source("new " + today(), 2, today(), today() + 200));
      case 14 -> site.write(other, new Stretch("unused", 0, 0, 0));
      case 15 -> site.write(other, new Stretch("set point", day * DAY, day * DAY + 1, 1, 1));
      case 16 -> list(random.nextBoolean() ? ASSETS : ASSETS.replace("dead,A", "dead,B"));
      case 17 -> edges.set(last + 1, today() + random.nextInt(90));
      case 18 -> {
        return PlannedNights.hours(day * DAY, (day + 20) * DAY);
      }
      default -> append(1);
    }
    return Span.ALL;
  }

  private static List<Object> essentials(RunPlanner.Outcome planned) {
    return List.of(
        planned.plan(),
        planned.reread(),
        planned.missedSignals(),
        planned.shortened(),
        planned.unchecked(),
        planned.ledger().files(),
        planned.ledger().signals());
  }

  private void assertFootprintIsThatOfTheCoverage(Ledger ledger) {
    Footprint whole = new Footprint();
    for (String name : ledger.signals().keySet()) {
      List<Coverage> files = site.coverageOf(name);
      whole.addSignal(name, MergedCoverage.NONE.plus(files, Set.of()), Periods.DAYS);
      files.forEach(one -> whole.addFile(one.file(), one.runs().hull()));
    }
    Footprint kept = ledger.footprint();
    assertThat(List.of(kept.hours(), kept.periods(), kept.signals(), kept.files().keySet()))
        .isEqualTo(
            List.of(whole.hours(), whole.periods(), whole.signals(), whole.files().keySet()));
    assertThat(kept.files().values().stream().map(Spans::of).toList())
        .isEqualTo(whole.files().values().stream().map(Spans::of).toList());
  }

  private void list(String signals) throws IOException {
    site.listSignals(Files.writeString(temp.resolve("signals.csv"), signals));
  }

  private int today() {
    return edges.get(edges.size() - 1);
  }

  private String path(int file) {
    return table ? inTable("file " + file) : "file " + file;
  }

  private void append(int days) {
    site.write(path(edges.size() - 1), samples(today(), today() + days, 0));
    edges.add(today() + days);
  }

  /** As a wide file has them, which names every signal whether or not it has samples. */
  private Stretch[] samples(double fromDay, double toDay, double value) {
    return sources.stream()
        .map(
            source -> {
              double from = Math.max(fromDay, source.from()) * DAY;
              double first = Math.ceil(from / source.every() - 1e-6) * source.every();
              double to = Math.max(first, Math.min(toDay, source.to()) * DAY);
              return new Stretch(source.name(), first, to, value, source.every());
            })
        .toArray(Stretch[]::new);
  }
}
