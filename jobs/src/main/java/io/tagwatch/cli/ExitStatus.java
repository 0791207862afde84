package io.tagwatch.cli;

import io.tagwatch.failure.Diagnosis;
import java.io.PrintWriter;

/** Turns whatever stopped a command into one message and an exit code. */
final class ExitStatus {
  /** The run is done, and found what {@code --fail-on} names. */
  static final int BAD_SENSORS = 5;

  private ExitStatus() {}

  static int report(Throwable failure, PrintWriter err) {
    if (System.getenv("TAGWATCH_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    Diagnosis diagnosis = Diagnosis.of(failure);
    err.println("tagwatch: " + diagnosis.message());
    if (diagnosis.unexpected()) {
      err.println("Set TAGWATCH_DEBUG=1 to see where it happened.");
    }
    return diagnosis.exitCode();
  }
}
