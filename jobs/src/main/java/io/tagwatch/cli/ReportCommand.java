package io.tagwatch.cli;

import io.tagwatch.report.Report;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code report} command. */
@Command(name = "report", description = "Writes the morning report, a site that needs no server.")
final class ReportCommand implements Callable<Integer> {
  @Option(
      names = "--results",
      required = true,
      paramLabel = "DIR",
      description = "The folder that analyze wrote.")
  private String results;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "Where index.html goes. An earlier report there is replaced.")
  private String output;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The start, such as 2024-03-01, in UTC. Default: the last 60 periods.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "The end, which is left out. Default: the end of the results.")
  private @Nullable String to;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      converter = ZoneConverter.class,
      description = "The zone in which times are shown. Default: UTC.")
  private ZoneId zone = ZoneId.of("UTC");

  @Option(names = "--title", paramLabel = "TEXT", description = "Default: Morning report.")
  private String title = "Morning report";

  @Mixin private CommonOptions common;

  @Override
  public Integer call() {
    Report.Options options = new Report.Options(title, TimeWindow.of(from, to), zone);
    Report report = Report.open(results, output, common.hadoop());
    Report.Written written = report.write(common.session(), options);
    common.out().println(written.headline() + ".");
    common.out().println("Open " + written.index().toASCIIString());
    return 0;
  }
}
