package io.tagwatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tagwatch.failure.ResultsException;
import io.tagwatch.testing.FailingFileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommitTest {
  private static final Configuration HADOOP = new Configuration();
  private static final Map<String, String> OLD = Map.of("t/a", "a1", "t/b", "b1", "u/c", "c1");
  private static final Map<String, String> NEW = Map.of("t/a", "a2", "u/c", "c2", "u/d", "d2");

  @TempDir private Path temp;

  @AfterEach
  void mendTheDisk() {
    FailingFileSystem.failWhen(change -> false);
  }

  @Test
  void deathAtAnyStepLeavesWholeFilesAndTheNextRunSeesAllOldOrAllNew() throws IOException {
    int rolledBack = 0;
    int finished = 0;
    for (int step = 0; ; step++) {
      Folder results = Folder.at(FailingFileSystem.at(temp.resolve("r" + step), HADOOP), HADOOP);
      run(results, "1", OLD);
      AtomicInteger left = new AtomicInteger(step);
      FailingFileSystem.failWhen(change -> left.getAndDecrement() <= 0);
      try {
        run(results, "2", NEW);
        break;
      } catch (IOException death) {
        mendTheDisk();
      }
      tables(results).forEach((name, text) -> assertThat(text).isIn(OLD.get(name), NEW.get(name)));

      try (Store next = Store.open(results, "3")) {
        String run = new String(next.state().read(next.manifest().data() + "/ledger"), UTF_8);
        assertThat(tables(results)).isEqualTo(run.equals("1") ? OLD : NEW);
        assertThat(next.manifest().tableFiles().keySet()).isEqualTo(tables(results).keySet());
        assertThat(results.child("_state").names())
            .containsExactly("format", "lock", "manifest", "run-" + run);
        rolledBack += run.equals("1") ? 1 : 0;
        finished += run.equals("2") ? 1 : 0;
      }
    }
    // Three tables, the ledger and the manifest are created; the journal is created and renamed.
    assertThat(rolledBack).isEqualTo(7);
    assertThat(finished).isGreaterThan(6);
  }

  @Test
  void migrationThatDiesWithTheFormatFileDeletedIsFinished() throws IOException {
    Folder results = Folder.at(FailingFileSystem.at(temp, HADOOP), HADOOP);
    run(results, "1", OLD);
    Path format = Files.writeString(temp.resolve("_state/format"), "1\n");
    FailingFileSystem.failWhen(change -> change.matches("rename .*/format"));
    assertThatThrownBy(() -> run(results, "2", NEW)).isInstanceOf(IOException.class);
    mendTheDisk();
    // On an object store, the delete comes before the rename.
    Files.delete(format);

    try (Store next = Store.open(results, "3")) {
      assertThat(next.manifest().tableFiles().keySet()).isEqualTo(NEW.keySet());
    }
    assertThat(tables(results)).isEqualTo(NEW);
    assertThat(format).hasContent("2");
  }

  @Test
  void secondRunIsRefusedUntilTheFirstEnds() throws IOException {
    Folder results = Folder.at(temp.toString(), HADOOP);
    try (Store first = Store.open(results, "1")) {
      assertThatThrownBy(() -> Store.open(first.results(), "2"))
          .isInstanceOf(ResultsException.class)
          .hasMessageContaining("Another run");
    }
    run(results, "3", OLD);
    assertThat(tables(results)).isEqualTo(OLD);
  }

  @Test
  void fileWithTheSameRowsIsNotReplaced() throws IOException {
    Folder results = Folder.at(temp.toString(), HADOOP);
    run(results, "1", OLD);

    assertThat(run(results, "2", Map.of("t/a", "a1", "t/b", "b2", "u/c", "c1"))).isEqualTo(1);
  }

  @Test
  void alteredOrShortenedStateIsRefused() throws IOException {
    Folder folder = Folder.at(temp.toString(), HADOOP);
    try (PageFile.Writer out = new PageFile.Writer(folder, "pages")) {
      out.write(new byte[] {1, 2, 3});
      out.finish();
    }
    byte[] whole = folder.read("pages");
    byte[] altered = whole.clone();
    altered[9]++;
    for (byte[] bytes : List.of(altered, Arrays.copyOf(whole, whole.length - 4))) {
      Files.write(temp.resolve("pages"), bytes);
      try (PageFile.Reader in = new PageFile.Reader(folder, "pages")) {
        assertThatThrownBy(() -> assertThat(in.next()).isNotEqualTo(in.next()))
            .isInstanceOf(ResultsException.class)
            .hasMessageContaining("pages is damaged");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"ledger, ", "ledger, 3", "ledger, 22", "staged/t.a, ", "staged/t.a, a3"})
  void fileThatIsLostOrAlteredBeforeTheCommitStopsIt(String name, @Nullable String content)
      throws IOException {
    Folder results = Folder.at(temp.toString(), HADOOP);
    run(results, "1", OLD);

    try (Store store = Store.open(results, "2")) {
      Staged staged = stage(store, "2", NEW);
      Path file = startingAs(temp.resolve("_state/run-2/" + name));
      Files.delete(file);
      if (content != null) {
        Files.writeString(file, content);
      }
      assertThatThrownBy(staged::commit)
          .isInstanceOf(ResultsException.class)
          .hasMessageContainingAll(file.toString(), "nothing was committed");
    }

    assertThat(tables(results)).isEqualTo(OLD);
    assertThat(temp.resolve("_state/run-1/ledger")).hasContent("1");
  }

  @Test
  void filesOfAttemptsThatLostAreNeitherCommittedNorKept() throws IOException {
    Folder results = Folder.at(temp.toString(), HADOOP);

    try (Store store = Store.open(results, "1")) {
      Staged winner = stage(store, "1", OLD);
      write(store.staging(), Store.stagedName("t/a"), "twin");
      write(store.newData(), NewFile.attemptName("history-0"), "twin");
      winner.commit();
      assertThat(store.manifest().dataFiles()).containsExactly("ledger");
    }

    assertThat(tables(results)).isEqualTo(OLD);
    assertThat(results.child("_state/run-1").names()).containsExactly("ledger");
  }

  @Test
  void twinThatFinishesSecondLeavesTheFirstFileAlone() throws IOException {
    Folder folder = Folder.at(temp.toString(), HADOOP);

    folder.writeIfAbsent(
        "day",
        late -> {
          late.writeBytes("second");
          folder.writeIfAbsent("day", early -> early.writeBytes("first"));
        });

    assertThat(folder.names()).containsExactly("day");
    assertThat(temp.resolve("day")).hasContent("first");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unfinishedCommitWhoseFileIsLostOrAlteredIsRefused(boolean altered) throws IOException {
    Folder results = Folder.at(FailingFileSystem.at(temp, HADOOP), HADOOP);
    run(results, "1", OLD);
    FailingFileSystem.failWhen(change -> change.matches("rename .*/u/c"));
    assertThatThrownBy(() -> run(results, "2", NEW)).isInstanceOf(IOException.class);
    mendTheDisk();
    Path file = startingAs(temp.resolve("_state/run-2/staged/u.c"));
    Files.delete(file);
    if (altered) {
      Files.writeString(file, "c3");
    }

    assertThatThrownBy(() -> Store.open(results, "3").close())
        .isInstanceOf(ResultsException.class)
        .hasMessageContaining(file + " is damaged or missing");
  }

  @Test
  void hadoopsChecksumFilesGoWithTheFilesThatTheyDescribe() throws IOException {
    Folder original = Folder.at(temp.resolve("original").toString(), HADOOP);
    Folder copy = Folder.at(temp.resolve("copy").toString(), HADOOP);
    FileSystem checking = FileSystem.getLocal(HADOOP);
    run(original, "1", OLD);
    FileUtil.copy(checking, original.root(), checking, copy.root(), false, HADOOP);
    assertThat(temp.resolve("copy/t/.a.crc")).exists();

    run(copy, "2", NEW);

    try (InputStream in = checking.open(copy.path("t/a"))) {
      assertThat(in).hasContent("a2");
    }
    assertThat(copy.child("t").names()).containsExactly("a");
  }

  private static int run(Folder results, String id, Map<String, String> files) throws IOException {
    try (Store store = Store.open(results, id)) {
      return stage(store, id, files).commit();
    }
  }

  private record Staged(Store store, Map<String, StagedTable> tables, Receipt ledger) {
    int commit() throws IOException {
      List<String> removed = new ArrayList<>(store.manifest().tableFiles().keySet());
      removed.removeAll(tables.keySet());
      return store.commit(
          tables, removed, new NextState(List.of(ledger), List.of()), ReceiptCheck.HERE);
    }
  }

  private static Staged stage(Store store, String id, Map<String, String> files)
      throws IOException {
    Map<String, StagedTable> staged = new TreeMap<>();
    for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
      Receipt receipt = write(store.staging(), Store.stagedName(file.getKey()), file.getValue());
      staged.put(file.getKey(), new StagedTable(new Manifest.Entry(1, file.getValue()), receipt));
    }
    return new Staged(store, staged, write(store.newData(), "ledger", id));
  }

  private static Receipt write(Folder folder, String name, String text) throws IOException {
    try (NewFile file = new NewFile(folder, name)) {
      file.out().writeBytes(text);
      return file.finish();
    }
  }

  private static Path startingAs(Path stem) throws IOException {
    try (Stream<Path> files = Files.list(stem.getParent())) {
      return files.filter(f -> f.toString().startsWith(stem.toString())).findAny().orElseThrow();
    }
  }

  private static Map<String, String> tables(Folder results) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String table : List.of("t", "u")) {
      for (String name : results.child(table).names()) {
        files.put(table + "/" + name, new String(results.read(table + "/" + name), UTF_8));
      }
    }
    return files;
  }
}
