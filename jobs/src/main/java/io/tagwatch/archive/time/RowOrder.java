package io.tagwatch.archive.time;

import java.io.Serializable;

/**
 * How a file's rows are ordered, which is what tells the two passes of a repeated hour apart.
 *
 * @param direction 1 if each signal's oldest row comes first, -1 if its newest, 0 if shuffled
 * @param byTime whether the order also holds from one signal's row to another's
 * @param doubled whether rows repeat their time anyway, so that a repeat says nothing
 * @param lateStart the repeated hour in whose later-written pass the file begins, or NONE
 */
public record RowOrder(int direction, boolean byTime, boolean doubled, long lateStart)
    implements Serializable {
  public static final RowOrder OLDEST_FIRST = new RowOrder(1, false, false, Times.NONE);
}
