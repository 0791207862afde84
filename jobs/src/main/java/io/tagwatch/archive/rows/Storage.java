package io.tagwatch.archive.rows;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** One file on a Hadoop file system. */
public record Storage(Configuration hadoop, Path path, long size) {
  /**
   * The file system of a path. Local files are read without Hadoop's checksum files, which go stale
   * as soon as another program corrects the data beside them.
   */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  public FileSystem fileSystem() throws IOException {
    return fileSystem(path, hadoop);
  }

  public FSDataInputStream open() throws IOException {
    return fileSystem().open(path);
  }
}
