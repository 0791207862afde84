package io.tagwatch.benchmarks.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;

/** The whole analysis, with default settings, against Spark's first step alone. */
final class Speed {
  /** 20 million samples a day. */
  private static final String PLANT = "--signals 200 --interval 864ms --days ";

  private final Bench bench;

  Speed(Bench bench) {
    this.bench = bench;
  }

  void quick() throws Exception {
    Path plant = bench.plant("parquet-40", PLANT + 2);
    beside("40M", plant);
  }

  void all() throws Exception {
    scan();
    sort();
    csv("long");
    csv("wide");
    demo();
  }

  void sort() throws Exception {
    Path plant = bench.plant("parquet-200", PLANT + 10);
    String pairs = "pairs.file=" + twoHundredPairs(plant);
    double[] seconds =
        Bench.medians(
            List.of(
                () -> bench.analyze(plant),
                () -> bench.java(BareSpark.class, "sort", plant),
                () -> bench.analyze(plant, "--set", pairs)));
    Bench.compare(
        "200M samples, long Parquet", seconds[0], "repartition and sort", seconds[1], "target 0.7");
    Bench.compare("200M, with 200 pairs", seconds[2], "without pairs", seconds[0], "target 1.3");
    shuffled(plant);
  }

  void scan() throws Exception {
    beside("200M", bench.plant("parquet-200", PLANT + 10));
  }

  /** Beside Spark's scan as it comes, and started from an archive of its classes as Tagwatch is. */
  private void beside(String size, Path plant) throws Exception {
    Path classes = bench.archiveOfClasses(BareSpark.class, "scan", plant);
    double[] seconds =
        Bench.medians(
            List.of(
                () -> bench.analyze(plant),
                () -> bench.java(BareSpark.class, "scan", plant),
                () ->
                    bench.java(
                        List.of("-XX:SharedArchiveFile=" + classes),
                        BareSpark.class,
                        "scan",
                        plant)));
    String work = size + " samples, long Parquet";
    Bench.compare(work, seconds[0], "scan and aggregate", seconds[1], "");
    Bench.compare(work, seconds[0], "the same, classes shared", seconds[2], "target 2, aim 1.3");
  }

  private void shuffled(Path plant) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(bench.results.toFile());
    bench.java(Metered.class, "analyze", "--input", plant, "--output", bench.results);
    double perSample = bench.printed(Metered.SHUFFLED) / (double) bench.samples();
    System.out.printf(
        Locale.ROOT, "bytes shuffled, findings included: %.2f a sample   target 9%n", perSample);
  }

  private void csv(String layout) throws Exception {
    Path plant =
        bench.plant(
            "csv-" + layout,
            "--signals 200 --interval 1728ms --days 5 --format csv --layout " + layout);
    double[] seconds =
        Bench.medians(
            List.of(
                () -> bench.analyze(plant), () -> bench.java(BareSpark.class, "sort-csv", plant)));
    Bench.compare(
        "50M samples, " + layout + " CSV",
        seconds[0],
        "Spark's reader and sort",
        seconds[1],
        "target 0.7");
  }

  void demo() throws Exception {
    Path plant = bench.home.resolve("test-data/plant");
    Path config = bench.home.resolve("conf/demo.conf");
    double[] seconds =
        Bench.medians(
            List.of(
                () -> bench.analyze(plant, "--config", config),
                () -> bench.java(BareSpark.class, "tables", bench.folder.resolve("five-tables"))));
    Bench.compare("the demo", seconds[0], "five ten-row tables", seconds[1], "target 0.7");
  }

  /** Each signal with the next in the plant's list, which puts twins side by side. */
  private Path twoHundredPairs(Path plant) throws IOException {
    List<String> signals =
        Files.readAllLines(plant.resolve("_plant/signals.csv")).stream()
            .skip(1)
            .map(line -> line.substring(0, line.indexOf(',')))
            .toList();
    List<String> lines = new ArrayList<>(List.of("signal,partner"));
    for (int i = 0; i < signals.size(); i++) {
      lines.add(signals.get(i) + "," + signals.get((i + 1) % signals.size()));
    }
    return Files.write(bench.folder.resolve("pairs.csv"), lines);
  }
}
