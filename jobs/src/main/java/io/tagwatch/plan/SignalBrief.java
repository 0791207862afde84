package io.tagwatch.plan;

import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.io.Serializable;
import java.util.List;

/**
 * What the driver tells the task that plans one signal. It names only signals that are planned too.
 *
 * @param oldTailStart see {@link Ledger.Signal#tailStart}
 * @param pending see {@link Ledger.Signal#pending}
 * @param outdated whether the configuration now has all its stored blocks analysed otherwise
 * @param changedPartners the partners that it has gained or lost, or that are bounded anew
 * @param watchers the signals that have it among their partners or changed partners
 * @param watchedAnew whether any has it among the changed ones
 */
record SignalBrief(
    long oldTailStart,
    Spans pending,
    boolean outdated,
    List<Partner> partners,
    List<Partner> changedPartners,
    List<String> watchers,
    boolean watchedAnew)
    implements Serializable {

  /** The times for which samples must come from the archive, as the stored tail lacks them. */
  Span beforeTail() {
    return new Span(Span.ALL.start(), oldTailStart);
  }
}
