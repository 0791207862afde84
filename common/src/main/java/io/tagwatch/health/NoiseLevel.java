package io.tagwatch.health;

import io.tagwatch.series.Span;
import java.io.Serializable;

/**
 * A span over which the noise kept about one standard deviation, which is positive.
 *
 * @param rough whether the values went back and forth, as noise does and a transient does not
 */
record NoiseLevel(Span span, double sigma, boolean rough) implements Serializable {}
