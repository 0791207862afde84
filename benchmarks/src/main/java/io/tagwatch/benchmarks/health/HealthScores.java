package io.tagwatch.benchmarks.health;

import io.tagwatch.benchmarks.health.Rivers.Agreement;
import io.tagwatch.benchmarks.health.SensorTrials.Count;
import io.tagwatch.benchmarks.health.SensorTrials.Fault;
import io.tagwatch.series.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Prints the scores of sensor health at default settings. */
public final class HealthScores {
  private static final long SEED = 1;
  private static final List<SensorTrials> TRIALS =
      List.of(
          new SensorTrials(10 * Span.SECOND, SEED, 4),
          new SensorTrials(60 * Span.SECOND, SEED, 20),
          new SensorTrials(900 * Span.SECOND, SEED, 100));

  private HealthScores() {}

  public static void printSimulated() {
    System.out.println();
    line("Periods called healthy", "target", "every 10 s", "1 min", "15 min");
    for (Fault fault : Fault.values()) {
      List<String> counts = TRIALS.stream().map(trials -> words(trials.healthy(fault))).toList();
      line(
          "  "
              + (fault == Fault.NONE
                  ? "sound"
                  : fault.name().toLowerCase(Locale.ROOT).replace('_', ' ')),
          fault == Fault.NONE ? ">= 99%" : "none",
          counts.get(0),
          counts.get(1),
          counts.get(2));
    }
  }

  /** Takes the folder of the public data. */
  public static void printRivers(Path data) throws IOException {
    Rivers rivers = new Rivers(data);
    System.out.println();
    line("Rivers, against the technicians' flags", "marked", "flagged", "precision", "recall");
    print("samples in a data fault", rivers.samples());
    print("days suspect or faulty", rivers.days());
  }

  private static void print(String what, Agreement agreement) {
    line(
        "  " + what + ", of " + agreement.all(),
        String.valueOf(agreement.marked()),
        String.valueOf(agreement.flagged()),
        words(agreement.precision()),
        words(agreement.recall()));
    line(
        "    control: as many, at random",
        "",
        "",
        words(agreement.controlPrecision()),
        words(agreement.controlRecall()));
  }

  private static String words(Count count) {
    return count.healthy() + "/" + count.periods();
  }

  private static String words(double share) {
    return String.format(Locale.ROOT, "%.3f", share);
  }

  private static void line(String name, String first, String second, String third, String fourth) {
    System.out.printf(
        Locale.ROOT, "%-44s %8s %11s %11s %11s%n", name, first, second, third, fourth);
  }
}
