package io.tagwatch.plan;

import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.PartitionFolders;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.survey.InputSettings;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Keeps the results of format 1, in which partition folders such as {@code site=north} were no part
 * of a signal's name. What such files gave under the old names counts as purged, so it stays, and
 * the files themselves are read again under the new ones.
 */
public final class FolderRenames {
  /** Added to a path in the ledger. No listing has it, as no file's path ends in a slash. */
  private static final String FORMER = "/";

  private FolderRenames() {}

  /** Takes a ledger of format 1, and where to say that names change. */
  public static Ledger migrate(
      Ledger ledger, Listing archive, InputSettings settings, Consumer<String> warnings) {
    Set<String> listed = archive.files().stream().map(SourceFile::path).collect(Collectors.toSet());
    SortedMap<Integer, SourceFile> files = new TreeMap<>(ledger.files());
    ledger
        .files()
        .forEach(
            (number, file) -> {
              if (PartitionFolders.of(file.path())
                  .addToNames(settings.hints(), settings.signalName())) {
                // An entry without samples stays under the path, so that the rejected rows are
                // replaced. Those of a purged file are to stay.
                if (listed.contains(file.path())) {
                  files.put(files.lastKey() + 1, file);
                }
                files.put(
                    number, new SourceFile(file.path() + FORMER, file.size(), file.modified()));
              }
            });
    if (!files.equals(ledger.files())) {
      warnings.accept(
          "partition folders are now part of the signals' names. The results so far stay under the old names.");
    }
    return new Ledger(
        ledger.configuration(),
        ledger.period(),
        ledger.conventions(),
        ledger.settled(),
        ledger.unjudgedFrom(),
        ledger.outline(),
        ledger.footprint(),
        files,
        ledger.signals());
  }

  /** Whether a ledger's file stands for results under old names, which no table can take back. */
  static boolean isFormer(String path) {
    return path.endsWith(FORMER);
  }

  /** The path of the file that a former one stands for. Any other path stays as it is. */
  static String original(String path) {
    return isFormer(path) ? path.substring(0, path.length() - FORMER.length()) : path;
  }

  /** The numbers of a ledger's former files. */
  static Set<Integer> formerIn(Ledger ledger) {
    return ledger.files().entrySet().stream()
        .filter(file -> isFormer(file.getValue().path()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** Takes an old name out of service after its last sample, so that its silence is no fault. */
  static Maintenance retire(Maintenance recorded, Span extent) {
    List<Maintenance.Entry> entries = new ArrayList<>(recorded.entries());
    entries.add(
        new Maintenance.Entry(
            Maintenance.Kind.OUT_OF_SERVICE,
            new Span(extent.end(), Span.ALL.end()),
            "renamed after its partition folders"));
    return new Maintenance(entries);
  }
}
