package io.tagwatch.impulse;

import java.io.Serializable;

/**
 * One sample that stands apart from a smooth course through its neighbours.
 *
 * @param time in UTC microseconds
 * @param amplitude signed, in the signal's units
 */
public record Impulse(long time, double amplitude) implements Serializable {}
