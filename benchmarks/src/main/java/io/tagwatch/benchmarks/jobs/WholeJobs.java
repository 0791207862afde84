package io.tagwatch.benchmarks.jobs;

import java.nio.file.Path;

/** Runs one suite of whole-job timings: its name, and optionally a folder for its data. */
public final class WholeJobs {
  private WholeJobs() {}

  public static void main(String[] args) throws Exception {
    Path home = Path.of(System.getProperty("tagwatch.home", ".")).toAbsolutePath();
    Path folder = args.length > 1 ? Path.of(args[1]) : home.resolve("benchmarks/target/data");
    Bench bench = new Bench(home, folder.toAbsolutePath());
    bench.rehearse();
    switch (args[0]) {
      case "quick" -> new Speed(bench).quick();
      case "speed" -> new Speed(bench).all();
      case "scale" -> new Scale(bench).all();
      case "signals" -> new Scale(bench).signals();
      case "scan" -> new Speed(bench).scan();
      case "sort" -> new Speed(bench).sort();
      case "demo" -> new Speed(bench).demo();
      case "nights" -> new Nights(bench).all();
      default -> throw new IllegalArgumentException("There is no suite " + args[0]);
    }
  }
}
