package io.tagwatch.cli;

import io.tagwatch.failure.Diagnosis;
import io.tagwatch.failure.UsageException;
import io.tagwatch.store.Folder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToIntBiFunction;
import org.apache.commons.io.output.TeeWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The hidden file in which the driver of one submission leaves its {@link DriverOutcome}. The
 * launcher names it, the driver writes it, and the launcher reads and deletes it.
 */
record OutcomeFile(String folder, String name) {
  static final String VARIABLE = "TAGWATCH_OUTCOME_DIR";

  /**
   * A new name in the command's output folder. Empty if the command has no output but what it
   * prints, or the user wants no check.
   *
   * @param chosen the value of {@value #VARIABLE}: another folder, or {@code none}
   */
  static Optional<OutcomeFile> of(CommandSpec command, @Nullable String chosen) {
    OptionSpec option = command.findOption("--output");
    if (option == null || "none".equals(chosen)) {
      return Optional.empty();
    }
    String folder = option.getValue();
    if (folder == null) {
      // A digest is printed, and would be lost in the driver's log.
      if (chosen == null || chosen.isBlank()) {
        throw new UsageException(
            "In cluster mode the digest comes back through a folder that all machines share. Give"
                + " --output or set "
                + VARIABLE
                + ", or use --deploy-mode client.");
      }
      folder = chosen;
    } else if (folder.isBlank()) {
      throw new UsageException("--output is empty. Name a path that all machines share.");
    } else if (chosen != null && !chosen.isBlank()) {
      folder = chosen;
    } else if (command.userObject() instanceof SuggestPairsCommand) {
      folder = folder.contains("/") ? folder.substring(0, folder.lastIndexOf('/') + 1) : ".";
    }
    return Optional.of(new OutcomeFile(folder, ".tagwatch-outcome-" + UUID.randomUUID()));
  }

  /** On the driver: runs a command on the two streams, and leaves its outcome here. */
  int capture(ToIntBiFunction<PrintWriter, PrintWriter> command, PrintWriter out, PrintWriter err) {
    StringWriter outCopy = new StringWriter();
    StringWriter errCopy = new StringWriter();
    int exitCode = command.applyAsInt(tee(out, outCopy), tee(err, errCopy));
    try {
      new DriverOutcome(exitCode, outCopy.toString(), errCopy.toString()).write(open(), name);
    } catch (IOException | RuntimeException e) {
      err.println("Warning: the launcher cannot be told the outcome: " + Diagnosis.of(e).message());
    }
    return exitCode;
  }

  /** At the launcher: prints what the driver did, and gives its exit code. Silence is a failure. */
  int replay(int submitted, String master, PrintWriter out, PrintWriter err) {
    String problem = "the driver left no outcome in " + folder + ".";
    try {
      Optional<DriverOutcome> outcome = DriverOutcome.read(open(), name);
      if (outcome.isPresent()) {
        err.print(outcome.get().err());
        err.flush();
        out.print(outcome.get().out());
        delete(err);
        return outcome.get().exitCode();
      }
    } catch (IOException | RuntimeException e) {
      problem =
          "the driver's outcome cannot be read from %s (%s).".formatted(folder, e.getMessage());
    }
    // YARN alone tells spark-submit whether the driver succeeded.
    boolean succeeded = submitted == 0 && master.equals("yarn");
    if (submitted != 0) {
      err.println("tagwatch: spark-submit failed, and " + problem);
    } else {
      err.println((succeeded ? "Warning: " : "tagwatch: ") + problem + " See the driver's log.");
      err.printf(
          "If the driver ran to its end, set %s to a folder that both it and this machine can"
              + " use, or to none for no check.%n",
          VARIABLE);
    }
    return succeeded ? 0 : 1;
  }

  private void delete(PrintWriter err) {
    try {
      open().delete(name);
    } catch (IOException e) {
      err.printf("Warning: %s/%s is of no more use, but cannot be deleted.%n", folder, name);
    }
  }

  private Folder open() throws IOException {
    return Folder.at(folder, SparkStart.hadoop(Map.of()));
  }

  private static PrintWriter tee(PrintWriter stream, StringWriter copy) {
    return new PrintWriter(new TeeWriter(stream, copy), true);
  }
}
