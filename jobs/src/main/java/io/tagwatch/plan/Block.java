package io.tagwatch.plan;

import io.tagwatch.series.Span;
import java.io.Serializable;

/**
 * The unit of analysis: a span of one signal, seen with the samples around it. {@link BlockTree}
 * cuts it.
 *
 * @param context the span and what it sees on each side; without end on a side where more samples
 *     would be seen too
 * @param witnessed the part of the context in which partners' samples count
 */
public record Block(Span span, Span context, Span witnessed) implements Serializable {
  /** Whether samples added at the archive's end would change what this block sees. */
  public boolean isOpen() {
    return context.end() == Span.ALL.end();
  }
}
