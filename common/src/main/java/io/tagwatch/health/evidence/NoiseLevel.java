package io.tagwatch.health.evidence;

import io.tagwatch.series.Span;
import java.io.Serializable;

/**
 * A span over which the noise kept about one standard deviation, which is positive.
 *
 * @param reading the usual size of the values, without their sign
 * @param rough whether the values went back and forth, as noise does and a transient does not, and
 *     by more than their rounding
 */
public record NoiseLevel(Span span, double sigma, double reading, boolean rough)
    implements Serializable {}
