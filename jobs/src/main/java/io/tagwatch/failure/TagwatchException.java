package io.tagwatch.failure;

import org.jspecify.annotations.Nullable;

/** A failure that the user can mend. Its message says how, and is shown with no stack trace. */
public abstract class TagwatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TagwatchException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The exit code of a command that fails this way. */
  public abstract int exitCode();
}
