package io.tagwatch.plan;

import java.io.Serializable;
import java.util.function.BiConsumer;

/**
 * A computation on one signal at a time. Signals may first send each other messages, in rounds. A
 * pass keeps no state, so any step may be run again.
 *
 * @param <R> what a group of signals reports
 */
public interface CoveragePass<R extends Serializable> extends Serializable {
  default int rounds() {
    return 0;
  }

  /** Gives {@code post} the signal's messages of a round, each with the name of its receiver. */
  default void send(int round, SignalInput signal, BiConsumer<String, byte[]> post) {}

  Class<R> resultType();

  /** The result of no signals. */
  R start();

  /** Adds a signal, which has the messages of all rounds. */
  void add(SignalInput signal, R result);
}
