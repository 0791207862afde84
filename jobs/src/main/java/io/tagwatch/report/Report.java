package io.tagwatch.report;

import static org.apache.spark.sql.functions.col;

import io.tagwatch.failure.UsageException;
import io.tagwatch.output.MessageFormats;
import io.tagwatch.results.Table;
import io.tagwatch.series.Span;
import io.tagwatch.sql.QueryErrors;
import io.tagwatch.sql.ResultsFolder;
import java.net.URI;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes the morning report. It only reads the results, and replaces the index last. */
public final class Report {
  /** About 10 MB of pages in the usual window, and the driver holds a few partitions at once. */
  private static final int SIGNALS_A_PARTITION = 250;

  private static final int PARTITIONS_AT_ONCE = 4;

  private final ResultsFolder results;
  private final ReportFolder site;

  /**
   * What the report shows.
   *
   * @param span {@link Span#ALL}, or its start or end, where the user set no limit
   */
  public record Options(String title, Span span, ZoneId zone) {}

  /** Where the report is, and its first line. */
  public record Written(URI index, String headline) {}

  private Report(ResultsFolder results, ReportFolder site) {
    this.results = results;
    this.site = site;
  }

  /** Checks the output folder. Needs no running Spark. */
  public static Report open(ResultsFolder folder, String output, Configuration hadoop) {
    ReportFolder site = ReportFolder.open(output, hadoop);
    if ((site.location() + "/").startsWith(folder.root() + "/")) {
      throw new UsageException(
          "--output lies in the results folder, which only analyze may write to. Choose another.");
    }
    return new Report(folder, site);
  }

  public Written write(SparkSession parent, Options options, Worklist worklist) {
    SparkSession session = parent.newSession();
    // Generating code for a dozen small scans takes longer than it saves.
    session.conf().set("spark.sql.codegen.wholeStage", "false");
    session.conf().set("spark.sql.adaptive.enabled", "false");
    session.conf().set("spark.sql.shuffle.partitions", "1");
    return QueryErrors.namingBadFiles(() -> writeIn(session, options, worklist));
  }

  private Written writeIn(SparkSession session, Options options, Worklist worklist) {
    Window window =
        Window.of(results.read(session, Table.HEALTH_OPINIONS), options.span(), worklist.day());
    int parts = worklist.calibration().size() / SIGNALS_A_PARTITION + 2;
    Map<String, Thumbnail> thumbnails = Thumbnail.of(worklist.shown(), window);
    // As bytes, since a host's context may use Kryo, which cannot write records.
    JavaRDD<byte[]> pages =
        NodeRows.pages(table -> results.read(session, table), window, thumbnails, parts)
            .map(SerializationUtils::serialize);

    Overview overview = new Overview(site);
    for (int first = 0; first < parts; first += PARTITIONS_AT_ONCE) {
      int[] batch = IntStream.range(first, Math.min(parts, first + PARTITIONS_AT_ONCE)).toArray();
      for (List<byte[]> partition : pages.collectPartitions(batch)) {
        partition.forEach(page -> overview.add(SerializationUtils.<NodePage>deserialize(page)));
      }
    }
    return publish(
        overview, worklist, window, options, warnings(results.read(session, Table.RUNS), overview));
  }

  private Written publish(
      Overview overview, Worklist worklist, Window window, Options options, List<String> warnings) {
    PageFormats words = new PageFormats(options.zone());
    FirstScreen screen = new FirstScreen(overview, words);
    List<String> scripts =
        List.of(
            site.add("js", Resources.chartLibrary()),
            overview.finish(window, options.zone(), worklist.calibration()),
            site.add("js", Resources.script()));
    String footer =
        "This report covers %s from %s to %s. Made by Tagwatch; charts by uPlot."
            .formatted(
                MessageFormats.count(overview.signals().size(), "signal"),
                words.time(window.span().start()),
                words.time(window.end()));
    int rest = worklist.items().size() - Worklist.SHOWN;
    JsObject model =
        new JsObject()
            .with("title", options.title())
            .with("zone", options.zone().getId())
            .with("today", words.span(window.today().start(), window.end()))
            .with("headline", worklist.headline())
            .with("worklist", screen.entries(worklist))
            .with("rest", rest > 0 ? MessageFormats.count(rest, "more item") : null)
            .with("summary", screen.summary())
            .with("tiles", screen.tiles())
            .with("warnings", warnings)
            .with("attention", screen.attention())
            .with("changes", screen.changes())
            .with("footer", footer)
            .with("styles", site.add("css", Resources.styles()))
            .with("scripts", scripts);
    site.publish(Resources.page("index", model));
    return new Written(site.index(), worklist.headline() + ". " + screen.summary());
  }

  /** What makes the findings less than complete. */
  private static List<String> warnings(Dataset<Row> runs, Overview overview) {
    List<String> warnings = new ArrayList<>();
    List<Fields> latestFirst =
        runs.orderBy(col("started").desc()).select("status", "rejected").collectAsList().stream()
            .map(Fields::new)
            .toList();
    if (!latestFirst.isEmpty() && latestFirst.get(0).text("status").equals("failed")) {
      warnings.add("The last analysis failed, so these findings are older. See the table runs.");
    }
    for (Fields run :
        latestFirst.stream()
            .filter(one -> !one.text("status").equals("failed"))
            .limit(1)
            .toList()) {
      long rejected = run.whole("rejected");
      if (rejected > 0) {
        warnings.add(
            "The last analysis could not read %s of the archive. See the table rejected_rows."
                .formatted(MessageFormats.count(rejected, "row")));
      }
    }
    long failed = overview.signals().stream().filter(NodePage.Summary::failed).count();
    if (failed > 0) {
      warnings.add(
          "The analysis failed on %s, whose findings are incomplete. See the table failures."
              .formatted(MessageFormats.count(failed, "signal")));
    }
    return warnings;
  }
}
