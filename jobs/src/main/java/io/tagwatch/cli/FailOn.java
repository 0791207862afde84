package io.tagwatch.cli;

import io.tagwatch.output.MessageFormats;
import io.tagwatch.sql.ResultsFolder;
import io.tagwatch.sql.View;
import io.tagwatch.sql.ViewReader;
import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.sql.SparkSession;

/** The state of a sensor from which {@code analyze} ends with an exit code of its own. */
enum FailOn {
  SUSPECT(Set.of("suspect", "faulty")),
  FAULTY(Set.of("faulty"));

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
  private final Set<String> states;

  FailOn(Set<String> states) {
    this.states = states;
  }

  /** Reads the committed tables, so a night with no new files ends as the night before did. */
  int exitCode(SparkSession session, ResultsFolder results, PrintWriter err) {
    List<String> failing =
        new ViewReader(session, results::read, ZoneOffset.UTC)
            .rows(View.DAY_HEALTH).stream()
                .filter(row -> states.contains(row.<String>getAs("state")))
                .filter(row -> !row.<Boolean>getAs("out_of_service"))
                .map(row -> row.<String>getAs("signal").replaceAll("\\p{Cntrl}", " "))
                .sorted()
                .toList();
    if (failing.isEmpty()) {
      return 0;
    }
    err.printf(
        "tagwatch: --fail-on %s holds for %s: %s. The results are complete.%n",
        this, MessageFormats.count(failing.size(), "sensor"), MessageFormats.some(failing));
    return ExitStatus.BAD_SENSORS;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
