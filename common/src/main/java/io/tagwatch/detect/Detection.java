package io.tagwatch.detect;

import java.io.Serializable;

/**
 * One method's own finding. Times are UTC microseconds, and {@code start <= time < end}.
 *
 * @param method the name that the tables show, such as {@code wavelet}
 * @param score finite and free of units; comparable within one method only
 */
public record Detection(String method, long time, long start, long end, double score)
    implements Serializable {}
