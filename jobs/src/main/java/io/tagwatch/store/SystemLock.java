package io.tagwatch.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lock on a local or mounted folder, which the operating system frees when its holder dies. */
final class SystemLock implements Lock {
  /** Closing any channel on a file frees the process's lock on it, so only one may be opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Folder state;
  private final Path file;
  private final FileChannel channel;

  SystemLock(Folder state) throws IOException {
    this.state = state;
    Path folder = Files.createDirectories(Path.of(state.root().toUri().getPath()));
    file = folder.toRealPath().resolve(NAME);
    if (!HELD_HERE.add(file)) {
      throw Lock.busy(state);
    }
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        throw Lock.busy(state);
      }
    } catch (IOException | RuntimeException e) {
      HELD_HERE.remove(file);
      throw e;
    }
  }

  @Override
  public void verify() {
    if (!Files.exists(file)) {
      throw Lock.busy(state);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
