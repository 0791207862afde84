package io.tagwatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tagwatch.failure.ResultsException;
import io.tagwatch.testing.FailingFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        String run = new String(next.data().read("ledger"), UTF_8);
        assertThat(tables(results)).isEqualTo(run.equals("1") ? OLD : NEW);
        assertThat(next.manifest().tableFiles().keySet()).isEqualTo(tables(results).keySet());
        assertThat(results.child("_state").names())
            .containsExactly("format", "lock", "manifest", "run-" + run);
        rolledBack += run.equals("1") ? 1 : 0;
        finished += run.equals("2") ? 1 : 0;
      }
    }
    assertThat(rolledBack).isGreaterThan(8);
    assertThat(finished).isGreaterThan(6);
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

  private static int run(Folder results, String id, Map<String, String> files) throws IOException {
    try (Store store = Store.open(results, id)) {
      Map<String, Manifest.Entry> staged = new TreeMap<>();
      for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
        store
            .staging()
            .write(Store.stagedName(file.getKey()), out -> out.writeBytes(file.getValue()));
        staged.put(file.getKey(), new Manifest.Entry(1, file.getValue()));
      }
      store.newData().write("ledger", out -> out.writeBytes(id));
      return store.commit(
          staged,
          store.manifest().tableFiles().keySet().stream()
              .filter(n -> !files.containsKey(n))
              .toList());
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
