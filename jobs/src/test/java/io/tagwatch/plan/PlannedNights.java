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
  private static final double STEP = 2.0 / 3600;

  private final SortedMap<String, SourceFile> files = new TreeMap<>();
  private final Map<String, List<Stretch>> contents = new HashMap<>();
  private Ledger ledger = Ledger.empty();
  private final SettingsLoader loader =
      new SettingsLoader(new ConfigFiles(org.apache.hadoop.conf.Configuration::new, Map.of()));
  private Configuration configuration = loader.load();
  private CoverageInMemory coverage = new CoverageInMemory();
  private boolean delivered;
  private long serial;
  RunPlanner.Outcome outcome;
  CoverageInMemory.Traffic traffic;

  /** Samples of one value, a step apart. */
  record Stretch(String signal, double from, double to, double value, double step) {
    Stretch(String signal, double from, double to, double value) {
      this(signal, from, to, value, STEP);
    }
  }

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
    configuration = loader.set("signals.file", file.toString()).load();
    return this;
  }

  PlannedNights listPairs(Path file) {
    configuration = loader.set("pairs.file", file.toString()).load();
    return this;
  }

  /** What the next run would plan if it read every volume. */
  RunPlanner.Outcome planFromAllCoverage(Span window) {
    return planWith(coverage.unabridged(), FileChanges.since(ledger, listing()), window);
  }

  List<Coverage> coverageOf(String signal) {
    return coverage.of(signal);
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
    return Coverage.runsOf(coverageOf(signal)).contains(hours(hour, hour).start());
  }

  Spans replaced(String signal) {
    return outcome.plan().signals().get(outcome.plan().indexOf(signal)).replaced();
  }

  private Listing listing() {
    return new Listing(List.of(), List.copyOf(files.values()), Set.of());
  }

  private PlannedNights plan(FileChanges changes, Span window) {
    outcome = planWith(coverage, changes, window);
    traffic = coverage.traffic();
    coverage = coverage.committed(outcome);
    delivered = false;
    List<byte[]> pages = LedgerPages.of(outcome.ledger()).toList();
    ledger = LedgerPages.readFirst(pages.get(0));
    pages.stream().skip(1).forEach(page -> LedgerPages.addSignal(page, ledger));
    return this;
  }

  private RunPlanner.Outcome planWith(CoverageTable table, FileChanges changes, Span window) {
    if (!delivered) {
      changes.fresh().forEach(this::deliver);
      delivered = true;
    }
    return new RunPlanner(configuration, ledger, changes, coverage.deliveries(), table)
        .plan(window, true, "", 2);
  }

  private void deliver(int number, SourceFile file) {
    Packer packer = new Packer(number, Periods.DAYS, page -> {});
    for (Stretch stretch : contents.get(file.path())) {
      int signal = packer.signal(stretch.signal());
      Span span = hours(stretch.from(), stretch.to());
      long step = hours(0, stretch.step()).length();
      for (long time = span.start(); time < span.end(); time += step) {
        packer.add(signal, time, stretch.value(), Status.GOOD.code());
      }
    }
    coverage.deliver(packer.finish());
  }
}
