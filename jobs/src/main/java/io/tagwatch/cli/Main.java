package io.tagwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tagwatch.config.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program's entry point, for the launcher and for {@code spark-submit}. */
@Command(
    name = "tagwatch",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    description = "Finds what changed, which sensors spike and which can be trusted.",
    footer = {
      "",
      "The launcher also takes --properties-file FILE, a file of Spark settings.",
      "Exit codes: 0 done, 1 unexpected failure, 2 usage or configuration,",
      "3 unreadable input, 4 results locked or of a newer format, 5 sensors as in --fail-on."
    },
    subcommands = {
      AnalyzeCommand.class,
      InspectCommand.class,
      SqlCommand.class,
      ReportCommand.class,
      SimulateCommand.class,
      SuggestPairsCommand.class,
    })
public final class Main {
  private Main() {}

  /**
   * Runs one command. Where Spark is up already, as on Databricks, the context and the JVM are the
   * host's and stay up, so a failure is thrown in place of an exit code.
   */
  public static void main(String[] args) {
    boolean hosted = SparkStart.isRunning();
    PrintWriter out = utf8(FileDescriptor.out);
    PrintWriter err = utf8(FileDescriptor.err);
    int exitCode =
        Shipment.outcomeFile()
            .map(file -> file.capture((toOut, toErr) -> run(toOut, toErr, args), out, err))
            .orElseGet(() -> run(out, err, args));
    if (!hosted) {
      SparkStart.stop();
      // YARN counts an explicit exit as a failure, even with code 0.
      if (exitCode != 0) {
        System.exit(exitCode);
      }
    } else if (exitCode != 0) {
      throw new IllegalStateException(
          "Tagwatch failed with exit code " + exitCode + ". The reason is on standard error.");
    }
  }

  /** Runs one command, leaving Spark up, and gives its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      // A query may open with a comment, which a space keeps from being taken for an option.
      String[] words =
          Arrays.stream(args)
              .map(arg -> arg.startsWith("-- ") ? " " + arg : arg)
              .toArray(String[]::new);
      return commandLine().setOut(out).setErr(err).execute(words);
    } catch (OutOfMemoryError e) {
      return ExitStatus.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    line.getCommandSpec().version("tagwatch " + Version.current());
    line.getSubcommands()
        .values()
        .forEach(command -> command.getCommandSpec().usageMessage().sortOptions(false));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler((mistake, args) -> explain(mistake))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> ExitStatus.report(failure, command.getErr()));
  }

  private static int explain(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("tagwatch: " + mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return CommandLine.ExitCode.USAGE;
  }

  /** Not through {@code System.out}, which would hide a closed pipe or a full disk. */
  static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }
}
