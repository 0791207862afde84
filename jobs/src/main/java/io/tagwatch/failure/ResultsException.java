package io.tagwatch.failure;

import org.jspecify.annotations.Nullable;

/** The results are locked by another run, or are of a newer format. */
public final class ResultsException extends TagwatchException {
  private static final long serialVersionUID = 1L;

  public ResultsException(String message) {
    this(message, null);
  }

  public ResultsException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public int exitCode() {
    return 4;
  }
}
