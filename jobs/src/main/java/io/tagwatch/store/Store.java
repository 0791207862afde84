package io.tagwatch.store;

import io.tagwatch.failure.ResultsException;
import io.tagwatch.failure.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A results folder, locked for one run. Beside the tables it holds:
 *
 * <pre>
 * _state/format     the format's version, as a line of text
 * _state/manifest   see {@link Manifest}
 * _state/journal    only while a commit is unfinished; see {@link Journal}
 * _state/run-ID/    the state that a commit wrote, and until then its staged tables
 * </pre>
 *
 * A run writes only in its own folder until {@link #commit}. Table files keep their names and are
 * replaced by rename, so a reader finds each file whole, and old or new but never both.
 */
public final class Store implements Closeable {
  public static final String STATE = "_state";
  static final int FORMAT = 2;
  private static final int OLDEST_FORMAT = 1;

  private static final String FORMAT_FILE = "format";
  private static final String MANIFEST = "manifest";
  private static final String RUN_PREFIX = "run-";
  private static final String STAGED = "staged";

  private final Folder results;
  private final Folder state;
  private final String runId;
  private final boolean madeFolder;
  private final Lock lock;
  private Manifest manifest = Manifest.empty();
  private String work;
  private int commits;
  private boolean recovered;
  private int format = FORMAT;

  private Store(Folder results, String runId) throws IOException {
    this.results = results;
    state = results.child(STATE);
    this.runId = runId;
    work = RUN_PREFIX + runId;
    madeFolder = !results.fs.exists(results.root());
    if (!madeFolder && !results.fs.getFileStatus(results.root()).isDirectory()) {
      throw new UsageException(results + " is a file. Give --output a folder.");
    }
    checkFormat();
    lock = Lock.take(state);
  }

  /** Locks the folder, and finishes or clears away whatever a dead run left. */
  public static Store open(Folder results, String runId) throws IOException {
    Store store = new Store(results, runId);
    try {
      store.recover();
      return store;
    } catch (IOException | RuntimeException e) {
      store.lock.close();
      throw e;
    }
  }

  /** Whether a folder has been opened as a store, and has no unfinished commit. */
  public static boolean isAtRest(Folder results) throws IOException {
    return results.child(STATE).exists(FORMAT_FILE) && !results.exists(Journal.NAME);
  }

  public Folder results() {
    return results;
  }

  /** What is committed. */
  public Manifest manifest() {
    return manifest;
  }

  /**
   * Whether the results are of an earlier format, so that the run must stage every table file anew.
   */
  public boolean isOutdated() {
    return format < FORMAT;
  }

  /** Whether opening finished the commit of an earlier run. */
  public boolean recovered() {
    return recovered;
  }

  /** The folder from which {@link Manifest#stateFiles} are counted. */
  public Folder state() {
    return state;
  }

  /** Where the next commit's state is written. */
  public Folder newData() {
    return state.child(work);
  }

  /** Where this run writes table files, each under its {@link #stagedName}. */
  public Folder staging() {
    return newData().child(STAGED);
  }

  /** A name for one attempt at a table file, which no reader's search for Parquet files matches. */
  public static String stagedName(String tableFile) {
    return NewFile.attemptName(tableFile.replace('/', '.')) + ".staged";
  }

  /**
   * Puts the reported files in place, once each is found to be as it was written. Whatever else
   * lies in the run's folder is left by attempts that lost, and is ignored. A run may commit again.
   *
   * @param staged table files by name; one whose rows are as before is left alone
   * @param removed table files that have no rows left
   * @return how many table files changed
   */
  public int commit(
      Map<String, StagedTable> staged,
      List<String> removed,
      NextState nextState,
      ReceiptCheck check)
      throws IOException {
    SortedMap<String, Manifest.Entry> files = new TreeMap<>(manifest.tableFiles());
    Map<String, Receipt> moves = new LinkedHashMap<>();
    for (Map.Entry<String, StagedTable> table : new TreeMap<>(staged).entrySet()) {
      String name = table.getKey();
      Manifest.Entry before = files.put(name, table.getValue().entry());
      if (before == null && results.exists(name)) {
        throw new UsageException(
            "%s/%s was not written by Tagwatch, and is in the way. Move it, or use another --output."
                .formatted(results, name));
      } else if (isOutdated()
          || !table.getValue().entry().equals(before)
          || !results.exists(name)) {
        moves.put(name, inWork(STAGED + "/", table.getValue().file()));
      }
    }
    files.keySet().removeAll(Set.copyOf(removed));
    int changed = moves.size() + removed.size();
    Manifest next =
        nextState.equals(NextState.UNCHANGED)
            ? new Manifest(manifest.data(), manifest.dataFiles(), manifest.keptFiles(), files)
            : new Manifest(
                work,
                nextState.written().stream().map(Receipt::name).sorted().toList(),
                nextState.kept().stream().sorted().toList(),
                files);
    List<Receipt> reported = new ArrayList<>(moves.values());
    nextState.written().forEach(file -> reported.add(inWork("", file)));
    refuseIfAny(check.failures(results, reported));

    Journal journal = new Journal();
    moves.forEach((name, file) -> journal.move(file, name));
    removed.forEach(journal::delete);
    journal.move(stage(MANIFEST, next.lines()), STATE + "/" + MANIFEST);
    if (isOutdated()) {
      journal.move(stage(FORMAT_FILE, List.of(String.valueOf(FORMAT))), STATE + "/" + FORMAT_FILE);
    }
    journal.delete(String.join("/", STATE, work, STAGED));
    lock.verify();
    journal.commit(results);
    manifest = next;
    format = FORMAT;
    commits++;
    work = RUN_PREFIX + runId + "-" + commits;
    return changed;
  }

  /** Clears away what is no longer needed, and unlocks. A failed first run leaves nothing. */
  @Override
  public void close() throws IOException {
    boolean unused;
    try (lock) {
      lock.verify();
      if (results.exists(Journal.NAME)) {
        return;
      }
      readManifest();
      sweep();
      unused = manifest.data().isEmpty() && manifest.tableFiles().isEmpty();
      if (unused) {
        state.delete(FORMAT_FILE);
        results.delete(STATE);
      }
    }
    if (unused && madeFolder && results.names().isEmpty()) {
      results.fs.delete(results.root(), false);
    }
  }

  /** A receipt from a folder of this run, with its name counted from the results folder. */
  private Receipt inWork(String folder, Receipt file) {
    return file.at(STATE + "/" + work + "/" + folder + file.name());
  }

  private Receipt stage(String name, List<String> lines) throws IOException {
    try (NewFile file = new NewFile(staging(), name)) {
      file.out().write(Folder.bytesOf(lines));
      return inWork(STAGED + "/", file.finish());
    }
  }

  private void refuseIfAny(List<String> failures) {
    if (!failures.isEmpty()) {
      throw new ResultsException(
          ("%s/%s is missing, or not as this run wrote it, so nothing was committed. See that all"
                  + " machines share the folder and that no other program changes it, and run again.")
              .formatted(results, failures.get(0)));
    }
  }

  private void checkFormat() throws IOException {
    if (!state.exists(FORMAT_FILE)) {
      // Where a rename cannot replace, a migration may die with the old file gone and no new one.
      if (!results.exists(Journal.NAME)
          && !state.names().stream().allMatch(Store::precedesFormat)) {
        throw new UsageException(
            state + " holds files that Tagwatch did not write. Use another --output.");
      }
      return;
    }
    String stored = String.join(" ", state.readLines(FORMAT_FILE)).strip();
    format =
        IntStream.rangeClosed(OLDEST_FORMAT, FORMAT)
            .filter(known -> stored.equals(String.valueOf(known)))
            .findFirst()
            .orElseThrow(
                () ->
                    new ResultsException(
                        "%s is of format %s, and this release knows only formats up to %d. Upgrade Tagwatch, or use"
                                .formatted(results, stored, FORMAT)
                            + " another --output."));
  }

  private static boolean precedesFormat(String name) {
    return name.equals(MANIFEST)
        || name.startsWith(Lock.NAME)
        || name.startsWith(Folder.DRAFT_PREFIX);
  }

  private void recover() throws IOException {
    recovered = Journal.finish(results);
    checkFormat();
    if (!state.exists(FORMAT_FILE)) {
      // The manifest comes first, so that one that is missing later is known for damage.
      state.writeLines(MANIFEST, manifest.lines());
      state.writeLines(FORMAT_FILE, List.of(String.valueOf(FORMAT)));
    }
    readManifest();
    sweep();
  }

  private void readManifest() throws IOException {
    List<String> lines = state.exists(MANIFEST) ? state.readLines(MANIFEST) : List.of();
    manifest = Manifest.parse(lines).orElseThrow(() -> PageFile.damaged(state + "/" + MANIFEST));
  }

  /** Deletes from the runs' folders whatever the manifest does not list. */
  private void sweep() throws IOException {
    Set<String> listed = Set.copyOf(manifest.stateFiles());
    Set<String> inUse =
        listed.stream()
            .map(file -> file.substring(0, file.indexOf('/')))
            .collect(Collectors.toSet());
    for (String folder : state.names()) {
      if (inUse.contains(folder)) {
        for (String name : state.child(folder).names()) {
          if (!listed.contains(folder + "/" + name)) {
            state.child(folder).delete(name);
          }
        }
      } else if (folder.startsWith(RUN_PREFIX) || folder.startsWith(Folder.DRAFT_PREFIX)) {
        state.delete(folder);
      }
    }
  }
}
