package io.tagwatch.health;

import io.tagwatch.series.Span;
import java.io.Serializable;

/** A span over which the noise kept about one standard deviation, which is positive. */
record NoiseLevel(Span span, double sigma) implements Serializable {}
