package io.tagwatch.pipeline.run;

import io.tagwatch.archive.listing.FileNotes;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.read.ReadPlan;
import io.tagwatch.config.Configuration;
import io.tagwatch.output.MessageFormats;
import io.tagwatch.pipeline.stages.AssetStage;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.RunPlanner;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.series.Span;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the user what a run is doing, and what looks wrong. */
final class ProgressReporter {
  private final Consumer<String> lines;

  ProgressReporter(Consumer<String> lines) {
    this.lines = lines;
  }

  void startingOver(String reason) {
    lines.accept(
        reason + ": re-analysing all that the archive still holds, and keeping older results.");
  }

  void reading(Collection<SourceFile> files, ReadPlan reading) {
    reading.notes().forEach(note -> lines.accept("Note: " + note));
    if (!files.isEmpty()) {
      long bytes = files.stream().mapToLong(SourceFile::size).sum();
      long count = files.size() - (long) reading.skipped().size();
      lines.accept(
          "Reading "
              + MessageFormats.count(count, "file")
              + " ("
              + MessageFormats.bytes(bytes)
              + ") ...");
    }
  }

  void planned(RunPlanner.Outcome planned, Configuration configuration) {
    RunPlan plan = planned.plan();
    if (!planned.relisted().isEmpty()) {
      lines.accept(
          "The configuration has changed for %s: re-analysing their past as far as the archive holds it."
              .formatted(MessageFormats.some(planned.relisted())));
    }
    FileNotes notes = new FileNotes();
    for (SourceFile file : planned.shortened()) {
      notes.add(file.path(), List.of("samples fell off the old end, and their results are kept"));
    }
    notes.lines().forEach(note -> lines.accept("Note: " + note));
    if (!planned.unchecked().isEmpty()) {
      Span span = planned.unchecked().hull();
      lines.accept(
          "Note: a correction from %s to %s UTC may not count, as part of that day is purged."
              .formatted(MessageFormats.time(span.start()), MessageFormats.time(span.end())));
    }
    warn(
        "pairs.file names signals that the archive lacks",
        configuration.pairs().stream()
            .flatMap(pair -> Stream.of(pair.signal(), pair.partner()))
            .filter(name -> plan.indexOf(name) < 0)
            .distinct()
            .toList());
    Map<String, String> assets =
        plan.signals().stream()
            .collect(Collectors.toMap(SignalPlan::name, signal -> signal.spec().asset()));
    warn(
        "maintenance.file has rows that name no signal or asset",
        configuration.maintenance().unmatched(assets));
    warn(
        "new samples are left out where they share a period with files that were purged",
        planned.missedSignals());
    AssetStage.tree(plan, configuration.settings())
        .warnings()
        .forEach(warning -> lines.accept("Warning: " + warning));
  }

  void analysing(RunPlanner.Outcome planned) {
    RunPlan plan = planned.plan();
    long signals = plan.signals().stream().filter(ProgressReporter::isAnalysed).count();
    int reread = planned.reread().size();
    lines.accept(
        "Analysing %s%s%s ..."
            .formatted(
                plan.blocks() == 0
                    ? "the stored history"
                    : MessageFormats.count(plan.blocks(), "block")
                        + " of "
                        + MessageFormats.count(signals, "signal"),
                plan.stale().end() == Span.ALL.end()
                    ? ""
                    : " up to " + MessageFormats.time(plan.stale().end()) + " UTC",
                reread == 0
                    ? ""
                    : ", with samples from " + MessageFormats.count(reread, "earlier file")));
  }

  void writing() {
    lines.accept("Writing the tables ...");
  }

  private static boolean isAnalysed(SignalPlan signal) {
    return signal.units().stream().anyMatch(unit -> !unit.blocks().isEmpty());
  }

  void warn(String sentence) {
    lines.accept("Warning: " + sentence);
  }

  void warn(String what, List<String> signals) {
    if (!signals.isEmpty()) {
      warn(what + ": " + MessageFormats.some(signals) + ".");
    }
  }
}
