package io.tagwatch.cli;

import io.tagwatch.failure.UsageException;
import io.tagwatch.pipeline.run.IncrementalRun;
import io.tagwatch.sql.ResultsFolder;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "analyze",
    description = "Analyses what is new in an archive, and brings the result tables up to date.")
final class AnalyzeCommand implements Callable<Integer> {
  @Mixin private InputOption input;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "The results folder: new, or that of earlier runs.")
  private String output;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "Analyses from this time on and leaves earlier results alone: 2024-03-01, or an ISO time. In health.time-zone (UTC) unless it has an offset.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Likewise, up to but not including this time.")
  private @Nullable String to;

  @Option(names = "--full", description = "Analyses again all that the archive still holds.")
  private boolean full;

  @Option(
      names = "--fail-on",
      paramLabel = "STATE",
      description =
          "faulty or suspect: commits the results, then exits with 5 if a sensor is that bad on"
              + " their last day.")
  private @Nullable FailOn failOn;

  @Mixin private CommonOptions common;

  @Override
  public Integer call() throws IOException {
    long started = System.nanoTime();
    if (output.isBlank()) {
      throw new UsageException("--output is empty. Name a folder for the results.");
    }
    IncrementalRun.Request request =
        new IncrementalRun.Request(
            input.paths(), output, TimeWindow.of(from, to, common.clock()), full);
    JavaSparkContext spark = common.withSpark(Function.identity());
    IncrementalRun.Outcome outcome;
    try (Progress progress = new Progress(spark, common.err())) {
      outcome = new IncrementalRun(spark, common.configuration(), progress::say).run(request);
    }
    new Summary(outcome, output, common.out()).print(Duration.ofNanos(System.nanoTime() - started));
    return failOn == null
        ? 0
        : failOn.exitCode(
            common.session(), ResultsFolder.open(output, common.hadoop()), common.err());
  }
}
