package io.tagwatch.benchmarks.plants;

import io.tagwatch.benchmarks.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Plants faults in real plants, and prints what was named, how soon, and what was blamed falsely.
 */
@Command(name = "benchmarks/run plants", mixinStandardHelpOptions = true)
public final class Yardstick implements Callable<Integer> {
  private static final String WIND_FARM = "wind-farm";
  private static final String SOLAR = "solar";
  private static final String RIVERS = "rivers";

  @Parameters(arity = "0..1", paramLabel = "DATA", description = "The folder of the public data.")
  private Path data = PublicData.folder();

  @Option(
      names = "--plants",
      split = ",",
      defaultValue = "wind-farm,wastewater,air-handler,solar,rivers",
      description = "Default: ${DEFAULT-VALUE}.")
  private List<String> plants;

  @Option(
      names = "--faults",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<PlantedFault> faults = List.of(PlantedFault.values());

  @Option(
      names = "--seed",
      defaultValue = "1",
      description = "Deals the sensors into other tenths.")
  private long seed;

  private Yardstick() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Yardstick()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    if (!Files.isDirectory(data)) {
      System.err.println(
          data + " is no folder. Name the folder of the public data as the argument.");
      return 2;
    }
    try (JobRunner job = new JobRunner()) {
      for (String name : plants) {
        if (name.equals(RIVERS)) {
          RiverCorrections.print(job, data.resolve(RIVERS));
        } else if (name.equals(SOLAR)) {
          SolarSites.print(job, data.resolve("plants/" + SOLAR), faults, seed);
        } else {
          print(name, job, Recording.read(data.resolve("plants/" + name + ".csv.gz")));
        }
      }
    }
    return 0;
  }

  private void print(String name, JobRunner job, Recording plant) throws IOException {
    PlantTrials trials = new PlantTrials(job, plant, seed);
    System.out.println();
    row(name, Stream.of("Tagwatch", "regression baseline", "PCA"));
    row(
        "  sensors covered",
        trials.untouched.stream()
            .map(
                one ->
                    trials.sensors().stream()
                            .filter(signal -> FaultScore.covers(one, signal, plant))
                            .count()
                        + " of "
                        + trials.sensors().size()));
    row(
        "  covered days with a drift",
        trials.untouched.stream()
            .map(
                one ->
                    percent(
                        days(one.drifting, trials.sensors()),
                        days(one.covered, trials.sensors()))));
    row(
        "  all days flagged",
        trials.untouched.stream()
            .map(
                one ->
                    percent(
                        days(one.flagged, trials.sensors()),
                        (long) trials.sensors().size() * plant.days())));
    System.out.println(new UntouchedScore().add(trials.untouchedTables));
    row("", Stream.generate(() -> "     named  after blamed").limit(trials.untouched.size()));
    for (PlantedFault fault : faults) {
      row("  " + fault.label, trials.score(fault, PlantTrials.LOTS).stream());
    }
    if (name.equals(WIND_FARM)) {
      List<Boolean> steps =
          trials.stepsCalledOwn.entrySet().stream()
              .filter(one -> one.getKey().endsWith("t"))
              .map(Map.Entry::getValue)
              .toList();
      System.out.printf(
          "  steps in temperatures called own or an offset: %d of %d%n",
          Collections.frequency(steps, true), steps.size());
      List<String> origins = TurbineStops.origins(trials.untouchedTables);
      System.out.printf(
          "  changes at starts and stops: %d own, %d shared, %d unknown%n",
          Collections.frequency(origins, "own"),
          Collections.frequency(origins, "shared"),
          Collections.frequency(origins, "unknown"));
    }
  }

  private static long days(Verdicts.Days days, List<String> signals) {
    return signals.stream().mapToLong(signal -> days.of(signal).cardinality()).sum();
  }

  private static String percent(long part, long whole) {
    return whole == 0 ? "-" : String.format(Locale.ROOT, "%.2f%%", 100.0 * part / whole);
  }

  private static void row(String label, Stream<?> cells) {
    System.out.println(
        String.format("%-30s", label)
            + cells.map(cell -> String.format("%27s", cell)).collect(Collectors.joining()));
  }
}
