package io.tagwatch.store;

import io.tagwatch.failure.ResultsException;
import java.io.Closeable;
import java.io.IOException;

/** The right to change one results folder. It ends with its holder, however that ends. */
interface Lock extends Closeable {
  /** What the names of lock files in the state folder start with. */
  String NAME = "lock";

  /** Takes the lock, or throws {@link ResultsException} if a live run has it. */
  static Lock take(Folder state) throws IOException {
    return state.isLocal() ? new SystemLock(state) : new LeaseLock(state, LeaseLock.BEAT);
  }

  static ResultsException busy(Folder state) {
    return new ResultsException(
        "Another run is writing to these results (it holds the lock in "
            + state
            + "). Wait for it to end, or use another --output.");
  }

  /** Throws if another run has taken over in the belief that this one is dead. */
  void verify() throws IOException;
}
