package io.tagwatch.cli;

import io.tagwatch.failure.UsageException;
import io.tagwatch.report.Digest;
import io.tagwatch.report.Report;
import io.tagwatch.report.Worklist;
import io.tagwatch.sql.ResultsFolder;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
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
      paramLabel = "DIR",
      description = "Where index.html goes. An earlier report there is replaced.")
  private @Nullable String output;

  @Option(
      names = "--digest",
      paramLabel = "FORMAT",
      description =
          "Prints what is new since the period before as text, html or json, and nothing if nothing"
              + " is. Needs no --output.")
  private @Nullable Digest digest;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "The start, such as 2024-03-01, in health.time-zone (UTC). Default: the last 60 periods.")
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
      description = "The zone in which times are shown. Default: health.time-zone, or UTC.")
  private @Nullable ZoneId zone;

  @Option(names = "--title", paramLabel = "TEXT", description = "Default: Morning report.")
  private String title = "Morning report";

  @Mixin private CommonOptions common;

  @Override
  public Integer call() {
    if (output == null && digest == null) {
      throw new UsageException("Give --output DIR for the report, --digest FORMAT, or both.");
    }
    Report.Options options =
        new Report.Options(
            title, TimeWindow.of(from, to, common.clock()), zone == null ? common.clock() : zone);
    ResultsFolder folder = ResultsFolder.open(results, common.hadoop());
    Report report = output == null ? null : Report.open(folder, output, common.hadoop());
    SparkSession session = common.session();
    Worklist worklist = Worklist.read(session, folder, options);
    PrintWriter out = common.out();
    if (report != null) {
      Report.Written written = report.write(session, options, worklist);
      if (digest == null) {
        out.println(written.headline() + ".");
        out.println("Open " + written.index().toASCIIString());
      }
    }
    if (digest != null) {
      out.print(digest.of(worklist, title));
      if (out.checkError()) {
        common.err().println("tagwatch: the output was closed or full before the digest's end.");
        return 1;
      }
    }
    return 0;
  }
}
