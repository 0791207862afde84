package io.tagwatch.plan;

import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.List;

/**
 * Neighbouring blocks of one signal that are shuffled together, so that they share their contexts.
 *
 * @param key the shuffle partition in the upper half, a serial number in the lower
 * @param core the span for which this unit answers partners; no two units' cores overlap
 * @param load the span whose samples it is sent
 * @param blocks those to analyse; none in a unit that is loaded only for partners
 */
public record Unit(long key, Span core, Span load, List<Block> blocks) implements Serializable {}
