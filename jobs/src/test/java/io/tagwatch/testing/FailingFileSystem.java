package io.tagwatch.testing;

import java.io.IOException;
import java.net.URI;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme {@code failing:}, where changes fail on demand. */
public final class FailingFileSystem extends RawLocalFileSystem {
  private static volatile Predicate<String> fails = change -> false;

  /** Registers the scheme, and gives the folder's name under it. */
  public static String at(java.nio.file.Path folder, Configuration hadoop) {
    hadoop.setClass("fs.failing.impl", FailingFileSystem.class, RawLocalFileSystem.class);
    return "failing:" + folder;
  }

  /** The test sees each change as "create PATH", "rename PATH" or "delete PATH". */
  public static void failWhen(Predicate<String> test) {
    fails = test;
  }

  @Override
  public URI getUri() {
    return URI.create("failing:///");
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    check("create " + path);
    return super.create(path, overwrite, buffer, copies, block, progress);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    check("rename " + to);
    return super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    check("delete " + path);
    return super.delete(path, recursive);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {
    // Saves starting a process for each file.
  }

  private static void check(String change) throws IOException {
    if (fails.test(change)) {
      throw new IOException("No space left on device");
    }
  }
}
