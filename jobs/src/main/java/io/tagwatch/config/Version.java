package io.tagwatch.config;

import java.util.Objects;

/** The release that is running. */
public final class Version {
  private Version() {}

  /** The version in the jar's manifest. */
  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
