package io.tagwatch.plan;

import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.archive.listing.Sources;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How the archive's files differ from the ledger's, by file number.
 *
 * @param afresh whether nothing that was analysed or judged before is to be relied on
 * @param fresh the files to read, under their new numbers
 * @param outdated the ledger's files that are read again, or were taken out of their table
 * @param purged the ledger's other files that the archive no longer has
 * @param revised the outdated files that the archive no longer has as they were
 * @param comparable the revised files whose samples need no analysis if they come again
 * @param sources the file or table that each file belongs to, for those that have a revised one
 */
public record FileChanges(
    boolean afresh,
    SortedMap<Integer, SourceFile> fresh,
    Set<Integer> outdated,
    Set<Integer> purged,
    Set<Integer> revised,
    Set<Integer> comparable,
    Map<Integer, String> sources) {

  /** Takes as fresh the files that are new or have another size or time. */
  public static FileChanges since(Ledger ledger, Listing archive) {
    return compare(ledger, archive, new HashSet<>(ledger.files().values()));
  }

  /** Takes every file as fresh, and every sample as new. */
  public static FileChanges all(Ledger ledger, Listing archive) {
    return compare(ledger, archive, Set.of());
  }

  /** Whether the archive holds just what the ledger says, but for purged files. */
  public boolean isEmpty() {
    return fresh.isEmpty() && outdated.isEmpty();
  }

  private static FileChanges compare(Ledger ledger, Listing archive, Set<SourceFile> analysed) {
    Map<String, Integer> unseen = new HashMap<>();
    ledger.files().forEach((number, file) -> unseen.put(file.path(), number));
    SortedMap<Integer, SourceFile> fresh = new TreeMap<>();
    Set<Integer> outdated = new HashSet<>();
    int next = ledger.files().isEmpty() ? 0 : ledger.files().lastKey() + 1;
    for (SourceFile file : archive.files()) {
      Integer known = unseen.remove(file.path());
      if (!analysed.contains(file)) {
        fresh.put(next++, file);
        if (known != null) {
          outdated.add(known);
        }
      }
    }
    Sources tables = new Sources(archive);
    Set<Integer> purged = new HashSet<>();
    unseen.forEach(
        (path, number) ->
            (tables.isInTable(path) && !FolderRenames.isFormer(path) ? outdated : purged)
                .add(number));

    Set<SourceFile> listed = new HashSet<>(archive.files());
    Set<Integer> revised = new HashSet<>();
    Set<Integer> comparable = new HashSet<>();
    Set<String> revisedSources = new HashSet<>();
    for (int number : outdated) {
      SourceFile file = Objects.requireNonNull(ledger.files().get(number));
      if (!listed.contains(file)) {
        revised.add(number);
        revisedSources.add(tables.of(file.path()));
        if (analysed.contains(file) && !Ledger.isMissed(file)) {
          comparable.add(number);
        }
      }
    }
    Map<Integer, String> sources = new HashMap<>();
    for (Map<Integer, SourceFile> files : List.of(ledger.files(), fresh)) {
      files.forEach((number, file) -> sources.put(number, tables.of(file.path())));
    }
    sources.keySet().removeAll(purged);
    sources.values().retainAll(revisedSources);
    return new FileChanges(
        analysed.isEmpty(), fresh, outdated, purged, revised, comparable, sources);
  }
}
