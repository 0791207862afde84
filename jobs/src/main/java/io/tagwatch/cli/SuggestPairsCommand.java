package io.tagwatch.cli;

import io.tagwatch.archive.Archive;
import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.read.ReadPlan;
import io.tagwatch.archive.survey.InputSettings;
import io.tagwatch.output.MessageFormats;
import io.tagwatch.series.Span;
import io.tagwatch.suggest.PairSearch;
import io.tagwatch.suggest.PairsFile;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "suggest-pairs",
    description = "Finds signals that move together, and writes them as a pairs file.")
final class SuggestPairsCommand implements Callable<Integer> {
  @Mixin private InputOption input;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The CSV file to write: new, or one of earlier suggestions.")
  private String output;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Uses only samples from this time on: 2024-03-01, or an ISO time.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "TIME", description = "Uses only samples before this time.")
  private @Nullable String to;

  @Mixin private CommonOptions common;

  @Override
  public Integer call() {
    Span window = TimeWindow.of(from, to, common.clock());
    InputSettings settings = common.settings().input();
    PairsFile file = new PairsFile(output, common.hadoop());
    JavaSparkContext spark = common.withSpark(Function.identity());
    PairSearch.Result result;
    try (Progress progress = new Progress(spark, common.err())) {
      Listing listing = Archive.listAll(spark, input.paths(), settings);
      ReadPlan plan = Archive.open(spark, listing, listing.files(), settings, "");
      plan.notes().forEach(progress::say);
      result = PairSearch.run(spark, plan.parts(), window);
      if (result.rejected() > 0) {
        progress.say(
            "Left out "
                + MessageFormats.count(result.rejected(), "row")
                + " that could not be read."
                + " The command inspect shows why.");
      }
    }
    file.write(result.pairs());
    common.out().print(summary(result));
    return 0;
  }

  private String summary(PairSearch.Result result) {
    Span span = result.bins().span();
    long idle = result.signals() - result.compared();
    return "Compared %s in bins of %s s, from %s to %s UTC.\n%sWrote %s to %s.%s\n"
        .formatted(
            MessageFormats.count(result.compared(), "signal"),
            result.bins().width() / Span.SECOND,
            MessageFormats.time(span.start()),
            MessageFormats.time(span.end()),
            idle == 0
                ? ""
                : MessageFormats.count(idle, "other signal") + " had too few moves in that time.\n",
            MessageFormats.count(result.pairs().size(), "pair"),
            output,
            result.pairs().isEmpty() ? "" : " Read it through, then name it as pairs.file.");
  }
}
