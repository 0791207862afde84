package io.tagwatch.benchmarks.accuracy;

import io.tagwatch.benchmarks.PublicData;
import io.tagwatch.benchmarks.health.HealthScores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Prints the accuracy scores at default settings. Its one argument is the public data's folder. */
public final class Accuracy {
  private static final long SEED = 1;
  private static final int RUNS = 40;

  /** The baselines' errors are so many that a few runs measure them, and PELT is slow. */
  private static final int BASELINE_RUNS = 4;

  private Accuracy() {}

  public static void main(String[] args) throws IOException {
    falseChanges();
    plantedChanges();
    System.out.println();
    HealthScores.printSimulated();
    Path data = args.length > 0 ? Path.of(args[0]) : PublicData.folder();
    if (Files.isDirectory(data)) {
      publicData(data);
      System.out.println();
      HealthScores.printRivers(data);
    } else {
      System.out.println(
          "\nPublic data skipped: " + data + " is no folder. Name it as the argument.");
    }
  }

  private static void falseChanges() {
    heading("False changes per million samples");
    Map<ComparedDetector, Double> totals = new EnumMap<>(ComparedDetector.class);
    for (Background background : Background.TARGETED) {
      row(
          background.name(),
          "<= 3",
          "%.1f",
          finder -> {
            double rate = simulated(finder).falsePerMillion(background);
            totals.merge(finder, rate / Background.TARGETED.size(), Double::sum);
            return rate;
          });
    }
    row("all of the above", "<= 1", "%.2f", finder -> totals.getOrDefault(finder, 0.0));
    for (Background background : Background.OTHERS) {
      row(background.name(), "", "%.1f", finder -> simulated(finder).falsePerMillion(background));
    }
  }

  private static void plantedChanges() {
    heading("Recall of clean steps");
    steps(Background.WHITE, 1);
    steps(Background.SPIKY, 1);
    steps(Background.autoregressive(0.9), 4);
    steps(Background.autoregressive(0.99), 2);
    heading("F1 of changes of 8 to 40 sd in AR(0.8)");
    row("all shapes", ">= 0.95", "%.3f", finder -> simulated(finder).shaped(Shape.values()).f1());
    for (Shape shape : Shape.values()) {
      row(
          shape.name().toLowerCase(Locale.ROOT),
          "",
          "%.3f",
          finder -> simulated(finder).shaped(shape).f1());
    }
    heading("F1 of changes of noise");
    for (int factor : List.of(3, 10)) {
      row(factor + " times", "", "%.3f", finder -> simulated(finder).noiseChanges(factor).f1());
    }
  }

  private static void steps(Background background, int size) {
    row(
        size + " sd in " + background.name(),
        ">= 0.98",
        "%.3f",
        finder -> simulated(finder).cleanSteps(background, size).recall());
  }

  private static void publicData(Path data) throws IOException {
    heading("Public data");
    Wells wells = new Wells(data);
    row("wells 4, 10, 12: events found, of 6", "6", "%.0f", wells::promptlyFound);
    row("well 2: events found, of 3", ">= 2", "%.0f", wells::compressedFound);
    row("class 5: events found, of 4", "", "%.0f", wells::productivityFound);
    row("classes 1 and 8: events found, of 4", "", "%.0f", wells::othersFound);
    row("normal wells: changes per live tag-day", "<= 15", "%.1f", wells::changesPerTagDay);
    row("well log: F1", ">= 0.9", "%.3f", new WellLog(data)::f1);
  }

  private static Simulated simulated(ComparedDetector finder) {
    return new Simulated(
        finder,
        SEED,
        finder == ComparedDetector.TAGWATCH || finder == ComparedDetector.MULTISCALE
            ? RUNS
            : BASELINE_RUNS);
  }

  private static void heading(String title) {
    System.out.println();
    line(
        List.of(
            title,
            "target",
            "Tagwatch",
            "PELT",
            "Page-Hinkley",
            "multiscale",
            "variance",
            "wavelet",
            "uniform"));
  }

  private static void row(
      String name, String target, String format, ToDoubleFunction<ComparedDetector> score) {
    List<String> cells = new ArrayList<>(List.of("  " + name, target));
    for (ComparedDetector finder : ComparedDetector.values()) {
      cells.add(String.format(Locale.ROOT, format, score.applyAsDouble(finder)));
    }
    line(cells);
  }

  private static void line(List<String> cells) {
    System.out.printf(Locale.ROOT, "%-44s %8s %9s %9s %13s %11s %9s %9s %9s%n", cells.toArray());
  }
}
