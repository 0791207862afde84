package io.tagwatch.failure;

import org.jspecify.annotations.Nullable;

/** The input is missing, corrupt or ambiguous. */
public final class InputException extends TagwatchException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    this(message, null);
  }

  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public int exitCode() {
    return 3;
  }
}
