package io.tagwatch.benchmarks.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Adds the same day to the results of the 30 and of the 300 days before it. */
final class Nights {
  private final Bench bench;
  private final Path config;
  private final List<Path> days;

  Nights(Bench bench) throws IOException, InterruptedException {
    this.bench = bench;
    Path plant = bench.plant("year", "--signals 10 --interval 1s --days 301");
    config = plant.resolve("_plant/tagwatch.conf");
    try (Stream<Path> files = Files.list(plant)) {
      days = files.filter(file -> file.toString().endsWith(".parquet")).sorted().toList();
    }
  }

  void all() throws Exception {
    History month = new History(30);
    History year = new History(300);
    double[] seconds = Bench.medians(List.of(year::addTheDay, month::addTheDay));
    Bench.compare("a day after 300", seconds[0], "a day after 30", seconds[1], "target 1.3");
    System.out.printf(
        Locale.ROOT,
        "bytes read: %,d against %,d   ratio %.2f   target 1.3   (the day's file has %,d)%n",
        year.bytesRead,
        month.bytesRead,
        year.bytesRead / (double) month.bytesRead,
        Files.size(days.get(days.size() - 1)));
  }

  private final class History {
    private final Path archive;
    private final Path before;
    private long bytesRead;

    History(int length) throws IOException, InterruptedException {
      archive = bench.folder.resolve("archive-" + length);
      before = bench.folder.resolve("results-" + length);
      FileUtils.deleteDirectory(archive.toFile());
      FileUtils.deleteDirectory(before.toFile());
      Files.createDirectories(archive);
      int last = days.size() - 1;
      link(days.subList(last - length, last));
      bench.analyze(archive, "--config", config);
      Files.move(bench.results, before);
      link(days.subList(last, last + 1));
    }

    double addTheDay() throws IOException, InterruptedException {
      FileUtils.deleteDirectory(bench.results.toFile());
      FileUtils.copyDirectory(before.toFile(), bench.results.toFile());
      double seconds =
          bench.java(
              Metered.class,
              "analyze",
              "--input",
              archive,
              "--config",
              config,
              "--output",
              bench.results);
      bytesRead = bench.printed(Metered.READ);
      return seconds;
    }

    private void link(List<Path> files) throws IOException {
      for (Path file : files) {
        Files.createLink(archive.resolve(file.getFileName()), file);
      }
    }
  }
}
