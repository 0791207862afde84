package io.tagwatch.benchmarks;

import java.nio.file.Path;

/** Where the public data of docs/accuracy.md lies. */
public final class PublicData {
  private PublicData() {}

  /**
   * The property {@code tagwatch.data}, counted from {@code tagwatch.home}. The folder may be
   * absent.
   */
  public static Path folder() {
    return Path.of(System.getProperty("tagwatch.home", ".."))
        .resolve(System.getProperty("tagwatch.data", "no-public-data"))
        .normalize();
  }
}
