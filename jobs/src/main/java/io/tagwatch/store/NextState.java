package io.tagwatch.store;

import java.util.List;

/**
 * The state that a commit leaves.
 *
 * @param written the files in {@link Store#newData}
 * @param kept those of {@link Manifest#stateFiles} that stay
 */
public record NextState(List<Receipt> written, List<String> kept) {
  /** The committed state, as it is. */
  public static final NextState UNCHANGED = new NextState(List.of(), List.of());
}
