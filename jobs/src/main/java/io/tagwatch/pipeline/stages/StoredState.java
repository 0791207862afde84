package io.tagwatch.pipeline.stages;

import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.store.Folder;
import io.tagwatch.store.PageFile;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * What the last run left for the next, all in {@link PageFile}s: those of the {@link StoredLedger},
 * {@code tail-N} (pages of chunks), and the history and checkpoints that {@link
 * io.tagwatch.pipeline.history.Horizon} names.
 */
public final class StoredState {
  public static final String TAIL = "tail-";

  /** Small files share a task, and so a file in the next state, up to this size. */
  private static final long TASK_BYTES = 32 << 20;

  private final Folder state;

  /** By {@code FOLDER/NAME}. */
  private final SortedMap<String, Long> sizes = new TreeMap<>();

  private long bytesRead;

  public StoredState(Store store) throws IOException {
    state = store.state();
    Map<String, Map<String, Long>> byFolder = new HashMap<>();
    for (String file : store.manifest().stateFiles()) {
      String folder = file.substring(0, file.indexOf('/'));
      if (!byFolder.containsKey(folder)) {
        byFolder.put(folder, state.child(folder).sizes());
      }
      Long size = byFolder.get(folder).get(nameOf(file));
      if (size == null) {
        throw PageFile.damaged(state + "/" + file);
      }
      sizes.put(file, size);
    }
  }

  /** Opens one of the {@link #files} on the driver. */
  PageFile.Reader open(String file) throws IOException {
    bytesRead += sizes.getOrDefault(file, 0L);
    return new PageFile.Reader(state, file);
  }

  /** The size of the files that have been asked for. */
  public long bytesRead() {
    return bytesRead;
  }

  /** The files, as {@code FOLDER/NAME}, whose names pass a test. */
  public List<String> files(Predicate<String> name) {
    return sizes.keySet().stream().filter(file -> name.test(nameOf(file))).toList();
  }

  public List<String> names() {
    return sizes.keySet().stream().map(StoredState::nameOf).toList();
  }

  private static String nameOf(String file) {
    return file.substring(file.indexOf('/') + 1);
  }

  /** The pages of the files whose names pass a test. */
  public JavaRDD<byte[]> pages(JavaSparkContext spark, Predicate<String> wanted) {
    List<List<String>> tasks = new ArrayList<>();
    long filled = TASK_BYTES;
    for (String name : files(wanted)) {
      bytesRead += sizes.getOrDefault(name, 0L);
      if (filled >= TASK_BYTES) {
        tasks.add(new ArrayList<>());
        filled = 0;
      }
      tasks.get(tasks.size() - 1).add(name);
      filled += sizes.getOrDefault(name, 0L);
    }
    if (tasks.isEmpty()) {
      return spark.emptyRDD();
    }
    String location = state.location();
    SerializableConfiguration hadoop = new SerializableConfiguration(state.hadoop());
    return spark
        .parallelize(tasks, tasks.size())
        .flatMap(names -> new Pages(Folder.at(location, hadoop.value()), names.iterator()));
  }

  private static final class Pages extends StepIterator<byte[]> {
    private final Folder folder;
    private final Iterator<String> names;
    private PageFile.@Nullable Reader reader;

    Pages(Folder folder, Iterator<String> names) {
      this.folder = folder;
      this.names = names;
    }

    @Override
    protected boolean step() throws IOException {
      if (reader == null) {
        reader = closing(new PageFile.Reader(folder, names.next()));
      }
      byte[] page = reader.next();
      if (page != null) {
        emit(page);
        return true;
      }
      reader.close();
      reader = null;
      return names.hasNext();
    }
  }
}
