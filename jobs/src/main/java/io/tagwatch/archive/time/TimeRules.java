package io.tagwatch.archive.time;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What must be known to read a file's times.
 *
 * @param format the value of {@code input.time-format}
 * @param scale the unit that most of the file's numeric times have
 * @param order the order of dates that do not show theirs
 * @param orderStated whether the user set the order, so that a date against it is merely wrong
 */
public record TimeRules(
    String format, @Nullable TimeScale scale, DateOrder order, boolean orderStated)
    implements Serializable {}
