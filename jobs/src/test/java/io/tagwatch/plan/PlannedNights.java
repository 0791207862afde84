package io.tagwatch.plan;

import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.MemberPath;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.survey.InputSettings;
import io.tagwatch.config.ConfigFiles;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.SettingsLoader;
import io.tagwatch.pack.Coverage;
import io.tagwatch.pack.Packer;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Status;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Plans night after night over made-up files, without Spark. Times are in hours since 1970. */
final class PlannedNights {
  /** Two seconds apart, so that a block is two or four days. */
  private static final long STEP = 2 * Span.SECOND;

  private final SortedMap<String, SourceFile> files = new TreeMap<>();
  private final Map<String, List<Stretch>> contents = new HashMap<>();
  private Ledger ledger = Ledger.empty();
  private Configuration configuration = loader().load();
  private long serial;
  RunPlanner.Outcome outcome;

  /** Samples of one value. */
  record Stretch(String signal, double from, double to, double value) {}

  static Stretch samples(String signal, double from, double to) {
    return new Stretch(signal, from, to, 0);
  }

  static Span hours(double from, double to) {
    return new Span(Math.round(from * Span.HOUR), Math.round(to * Span.HOUR));
  }

  PlannedNights write(String path, Stretch... stretches) {
    files.put(path, new SourceFile(path, 1, ++serial));
    return readAs(path, stretches);
  }

  /** Adds a file to a catalog table. */
  PlannedNights insert(String file, Stretch... stretches) {
    return write(inTable(file), stretches);
  }

  static String inTable(String file) {
    return MemberPath.of("table:history", file);
  }

  /** The same file with other samples, as other settings would read it. */
  PlannedNights readAs(String path, Stretch... stretches) {
    contents.put(path, List.of(stretches));
    return this;
  }

  PlannedNights delete(String path) {
    files.remove(path);
    return this;
  }

  PlannedNights night() {
    return backfill(Span.ALL);
  }

  PlannedNights backfill(Span window) {
    return plan(FileChanges.since(ledger, listing()), window);
  }

  PlannedNights listSignals(Path file) {
    configuration = loader().set("signals.file", file.toString()).load();
    return this;
  }

  boolean isSettled() {
    return ledger.isSettledWith(configuration);
  }

  /** The signals of which the last run replaced any results. */
  List<String> analysed() {
    return outcome.plan().names().stream().filter(name -> !replaced(name).isEmpty()).toList();
  }

  /** As if the runs so far had left format 1. */
  PlannedNights migrate() {
    ledger = FolderRenames.migrate(ledger, listing(), InputSettings.defaults(), warning -> {});
    return fullRun();
  }

  PlannedNights fullRun() {
    return plan(FileChanges.all(ledger, listing()), Span.ALL);
  }

  /** Whether the ledger still has samples of the signal around that hour. */
  boolean has(String signal, double hour) {
    return Coverage.runsOf(ledger.signal(signal).coverage()).contains(hours(hour, hour).start());
  }

  Spans replaced(String signal) {
    return outcome.plan().signals().get(outcome.plan().indexOf(signal)).replaced();
  }

  private static SettingsLoader loader() {
    return new SettingsLoader(new ConfigFiles(org.apache.hadoop.conf.Configuration::new, Map.of()));
  }

  private Listing listing() {
    return new Listing(List.of(), List.copyOf(files.values()), Set.of());
  }

  private PlannedNights plan(FileChanges changes, Span window) {
    NewCoverage deliveries = new NewCoverage();
    changes.fresh().forEach((number, file) -> deliver(number, file, deliveries));
    outcome = new RunPlanner(configuration, ledger, changes, deliveries).plan(window, true, "", 2);
    List<byte[]> pages = outcome.ledger().pages().toList();
    ledger = Ledger.fromFirstPage(pages.get(0));
    pages.stream().skip(1).forEach(ledger::addPage);
    return this;
  }

  private void deliver(int number, SourceFile file, NewCoverage deliveries) {
    Packer packer = new Packer(number, Periods.DAYS, page -> {});
    for (Stretch stretch : contents.get(file.path())) {
      int signal = packer.signal(stretch.signal());
      Span span = hours(stretch.from(), stretch.to());
      for (long time = span.start(); time < span.end(); time += STEP) {
        packer.add(signal, time, stretch.value(), Status.GOOD.code());
      }
    }
    packer.finish().forEach((name, one) -> deliveries.add(name, Coverage.writeAll(List.of(one))));
  }
}
