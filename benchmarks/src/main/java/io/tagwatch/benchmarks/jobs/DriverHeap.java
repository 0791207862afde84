package io.tagwatch.benchmarks.jobs;

import io.tagwatch.simulate.Noise;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;

/**
 * The driver's {@link LiveHeap} while it adds the same day to the results of a month and of a year,
 * from hourly files with one sample of each signal. The executor is another process. The driver has
 * 1 GB also for the first loads, so the benchmark fails if they need more.
 */
public final class DriverHeap {
  /** The midnight, in epoch seconds, at which the day that is added begins: 2025-01-01. */
  private static final long LAST_DAY = 1_735_689_600L;

  private static final int HOURS = 24;

  /** One executor with the two cores of the other benchmarks. */
  private static final List<String> CLUSTER =
      List.of(
          "--master=local-cluster[1,2,4096]",
          "--conf=spark.executor.memory=4g",
          "--conf=spark.driver.memory=1g");

  private final Bench bench;
  private final int signals;
  private final Path files;

  private DriverHeap(Bench bench, int signals) throws IOException {
    this.bench = bench;
    this.signals = signals;
    files = Files.createDirectories(bench.folder.resolve("hourly-" + signals));
  }

  /** Takes, each optional: a folder for the data, the signals, and the days of the two pasts. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path home = Path.of(System.getProperty("tagwatch.home", ".")).toAbsolutePath();
    Path folder = args.length > 0 ? Path.of(args[0]) : home.resolve("benchmarks/target/data");
    DriverHeap heap =
        new DriverHeap(new Bench(home, folder.toAbsolutePath()), number(args, 1, 10_000));
    long young = heap.ofNightAfter(number(args, 2, 30));
    long old = heap.ofNightAfter(number(args, 3, 365));
    System.out.printf(Locale.ROOT, "ratio %.2f   target 1.3, under 1 GB%n", old / (double) young);
  }

  private static int number(String[] args, int index, int otherwise) {
    return args.length > index ? Integer.parseInt(args[index]) : otherwise;
  }

  private long ofNightAfter(int days) throws IOException, InterruptedException {
    Path archive = bench.folder.resolve("hourly-archive");
    FileUtils.deleteDirectory(archive.toFile());
    FileUtils.deleteDirectory(bench.results.toFile());
    Files.createDirectories(archive);
    link(-HOURS * days, 0, archive);
    double loading = analyze(archive);
    link(0, HOURS, archive);
    analyze(
        archive, "--jars=" + ownJar(), "--conf=spark.extraListeners=" + LiveHeap.class.getName());
    long peak = bench.printed(LiveHeap.PEAK);
    System.out.printf(
        Locale.ROOT,
        "%,d signals, a day after %d: %.0f MB live in the driver   (the first load took %.0f s)%n",
        signals,
        days,
        peak / 1e6,
        loading);
    return peak;
  }

  private double analyze(Path archive, String... more) throws IOException, InterruptedException {
    List<Object> args = new ArrayList<>(List.of("analyze", "--input", archive));
    args.addAll(List.of("--output", bench.results));
    args.addAll(CLUSTER);
    args.addAll(List.of(more));
    return bench.launch(args);
  }

  private Path ownJar() throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(bench.home.resolve("benchmarks/target"), "*.jar")) {
      return jars.iterator().next();
    }
  }

  /** Takes hours counted from the start of the day that is added. */
  private void link(int from, int to, Path archive) throws IOException {
    for (int hour = from; hour < to; hour++) {
      long time = LAST_DAY + 3_600L * hour;
      Path file = files.resolve(time + ".csv.gz");
      if (!Files.exists(file)) {
        write(time, file);
      }
      Files.createLink(archive.resolve(file.getFileName()), file);
    }
  }

  /** Under another name until it is whole, so that a benchmark that was stopped can go on. */
  private void write(long time, Path file) throws IOException {
    Random random = Noise.seeded(time);
    Path draft = files.resolve("draft");
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(draft)), StandardCharsets.UTF_8))) {
      out.write("signal,ts,value\n");
      for (int signal = 0; signal < signals; signal++) {
        double value = Math.round(500 + 10 * random.nextGaussian()) / 10.0;
        out.write("TI-" + signal + "," + time + "," + value + "\n");
      }
    }
    Files.move(draft, file);
  }
}
