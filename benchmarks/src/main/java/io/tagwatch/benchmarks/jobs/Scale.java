package io.tagwatch.benchmarks.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Archives that are long, wide, skewed or in many files, each analysed once in a 2 GB heap. */
final class Scale {
  private final Bench bench;

  Scale(Bench bench) {
    this.bench = bench;
  }

  void all() throws IOException, InterruptedException {
    double day =
        run("one signal, a day", bench.plant("one-1", "--signals 1 --interval 4320us --days 1"));
    double ten =
        run(
            "one signal, ten days",
            bench.plant("one-10", "--signals 1 --interval 4320us --days 10"));
    Bench.compare("ten times the data", ten, "a tenth of it", day, "target 11");
    run("100,000 signals", bench.plant("many", "--signals 100000 --interval 5m --days 1"));
    run(
        "200 Hz among 1,000 slow signals",
        bench.plant("fast", "--signals 1 --interval 5ms --days 2"),
        "--input",
        bench.plant("slow", "--signals 1000 --interval 1m --days 2"),
        "--set",
        "input.signal-name={folder}/{column}");
    run("50,000 files", manyFiles());
  }

  /** Ten times the signals, each plant with its own configuration. */
  void signals() throws IOException, InterruptedException {
    double few = inFourGigabytes(1_000);
    Bench.compare("10,000 signals", inFourGigabytes(10_000), "1,000 signals", few, "target 12");
  }

  private double inFourGigabytes(int signals) throws IOException, InterruptedException {
    Path plant = bench.plant("signals-" + signals, "--interval 10m --days 60 --signals " + signals);
    return bench.analyze(
        plant,
        "--config",
        plant.resolve("_plant/tagwatch.conf"),
        "--conf",
        "spark.driver.memory=4g");
  }

  private double run(String name, Path input, Object... more)
      throws IOException, InterruptedException {
    List<Object> options = new ArrayList<>(List.of(more));
    options.addAll(List.of("--conf", "spark.driver.memory=2g"));
    double seconds = bench.analyze(input, options.toArray());
    System.out.printf(Locale.ROOT, "%-34s %6.1f s   %,d samples%n", name, seconds, bench.samples());
    return seconds;
  }

  /** A file an hour for each of 50 signals. */
  private Path manyFiles() throws IOException {
    Path archive = bench.folder.resolve("files");
    Random random = new Random(1);
    for (int hour = 0; hour < 1_000 && !Files.exists(archive.resolve("999/49.csv")); hour++) {
      Path folder = Files.createDirectories(archive.resolve(String.valueOf(hour)));
      for (int signal = 0; signal < 50; signal++) {
        List<String> lines = new ArrayList<>(List.of("signal,ts,value"));
        for (int minute = 0; minute < 60; minute++) {
          Instant time = Instant.ofEpochSecond(1_704_067_200L + 3_600L * hour + 60L * minute);
          lines.add("TI-" + signal + "," + time + "," + (float) random.nextGaussian());
        }
        Files.write(folder.resolve(signal + ".csv"), lines);
      }
    }
    return archive;
  }
}
