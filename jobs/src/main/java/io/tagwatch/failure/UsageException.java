package io.tagwatch.failure;

import org.jspecify.annotations.Nullable;

/** The command line or the configuration is wrong. */
public final class UsageException extends TagwatchException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    this(message, null);
  }

  public UsageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public int exitCode() {
    return 2;
  }
}
