package io.tagwatch.benchmarks.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** Adds one more day to the results of a plant's first 30 days, and of its first 730. */
final class Nights {
  private static final int MONTH = 30;
  private static final int TWO_YEARS = 730;

  /** The night after these days is the last before a block closes, and so analyses the most. */
  private static final int BEFORE_A_BLOCK_CLOSES = 753;

  private final Bench bench;
  private final Path config;
  private final List<Path> days;

  Nights(Bench bench) throws IOException, InterruptedException {
    this.bench = bench;
    Path plant =
        bench.plant(
            "two-years", "--signals 1000 --interval 10m --days " + (BEFORE_A_BLOCK_CLOSES + 1));
    config = plant.resolve("_plant/tagwatch.conf");
    try (Stream<Path> files = Files.list(plant)) {
      days = files.filter(file -> file.toString().endsWith(".parquet")).sorted().toList();
    }
  }

  void all() throws Exception {
    History month = new History(MONTH, null);
    History years = new History(TWO_YEARS, null);
    History dearest = new History(BEFORE_A_BLOCK_CLOSES, years);
    double[] seconds =
        Bench.medians(List.of(month::timeTheNight, years::timeTheNight, dearest::timeTheNight));
    long[] bytes = month.meterTheNight();
    years.print(seconds[1], seconds[0], bytes, "target 1.3");
    dearest.print(seconds[2], seconds[0], bytes, "");
  }

  /** The results of so many days, and an archive with one more. */
  private final class History {
    private final int length;
    private final Path archive;
    private final Path before;

    /**
     * Goes on from a shorter one, if given. A file's path is part of the state, so they share the
     * archive's folder.
     */
    History(int length, @Nullable History shorter) throws IOException, InterruptedException {
      this.length = length;
      archive = bench.folder.resolve("archive");
      before = bench.folder.resolve("results-" + length);
      FileUtils.deleteDirectory(before.toFile());
      double seconds = launch(length, shorter == null ? null : shorter.before);
      System.out.printf(
          Locale.ROOT, "%,d samples up to day %d: %.1f s%n", bench.samples(), length, seconds);
      Files.move(bench.results, before);
    }

    double timeTheNight() throws IOException, InterruptedException {
      return launch(length + 1, before);
    }

    /** The bytes written, and those read. */
    long[] meterTheNight() throws IOException, InterruptedException {
      bench.java(Metered.class, prepare(length + 1, before).toArray());
      return new long[] {bench.printed(Metered.WRITTEN), bench.printed(Metered.READ)};
    }

    void print(double seconds, double monthSeconds, long[] monthBytes, String target)
        throws IOException, InterruptedException {
      long[] bytes = meterTheNight();
      Bench.compare(
          "a night after " + length + " days", seconds, "after " + MONTH, monthSeconds, target);
      System.out.printf(
          Locale.ROOT,
          "  written %,d against %,d bytes   ratio %.2f   %s%n  read %,d against %,d%n",
          bytes[0],
          monthBytes[0],
          bytes[0] / (double) monthBytes[0],
          target,
          bytes[1],
          monthBytes[1]);
    }

    private double launch(int count, @Nullable Path results)
        throws IOException, InterruptedException {
      return bench.launch(prepare(count, results));
    }

    /** Lays out the first days and a copy of any results, and gives the command. */
    private List<Object> prepare(int count, @Nullable Path results) throws IOException {
      FileUtils.deleteDirectory(archive.toFile());
      FileUtils.deleteDirectory(bench.results.toFile());
      Files.createDirectories(archive);
      for (Path day : days.subList(0, count)) {
        Files.createLink(archive.resolve(day.getFileName()), day);
      }
      if (results != null) {
        FileUtils.copyDirectory(results.toFile(), bench.results.toFile());
      }
      return List.of(
          "analyze",
          "--input",
          archive,
          "--config",
          config,
          "--output",
          bench.results,
          "--master",
          "local[2]");
    }
  }
}
