package io.tagwatch.pipeline.run;

import io.tagwatch.results.Rewrite;
import io.tagwatch.results.Row;
import io.tagwatch.results.Table;
import io.tagwatch.results.TableFile;
import io.tagwatch.results.TableReader;
import io.tagwatch.store.Folder;
import io.tagwatch.store.NextState;
import io.tagwatch.store.ReceiptCheck;
import io.tagwatch.store.StagedTable;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the table {@code runs}. It uses no Spark, which a failure may have taken down. */
final class RunsTable {
  private RunsTable() {}

  /**
   * Stages the file that gets a run's row, in place of any earlier row of that run. In a migration
   * it stages the other files too, so that all have the same columns.
   */
  static Map<String, StagedTable> stage(Row row, Store store, Set<String> stored)
      throws IOException {
    TableFile current = TableFile.holding(row);
    Set<TableFile> files = new HashSet<>(Set.of(current));
    if (store.isOutdated()) {
      stored.stream()
          .map(TableFile::named)
          .filter(file -> file.table() == Table.RUNS)
          .forEach(files::add);
    }
    Map<String, StagedTable> staged = new HashMap<>();
    for (TableFile file : files) {
      TableReader old =
          stored.contains(file.name()) ? new TableReader(store.results(), file) : null;
      try (Rewrite rewrite =
          new Rewrite(
              store.staging(), file, old, earlier -> earlier.subject().equals(row.subject()))) {
        if (file.equals(current)) {
          rewrite.add(row);
        }
        staged.put(file.name(), rewrite.finish());
      }
    }
    return staged;
  }

  /**
   * Commits the row of a failed run, and nothing else. It leaves alone a folder with no results
   * yet, one with an unfinished commit, and results of an earlier format, which a commit would
   * declare migrated.
   */
  static void recordFailure(Row row, Folder results) throws IOException {
    if (!Store.isAtRest(results)) {
      return;
    }
    try (Store store = Store.open(results, row.subject() + "-failed")) {
      if (!store.isOutdated() && !store.manifest().tableFiles().isEmpty()) {
        Map<String, StagedTable> staged = stage(row, store, OutputCheck.storedFiles(store));
        store.commit(staged, List.of(), NextState.UNCHANGED, ReceiptCheck.HERE);
      }
    }
  }
}
