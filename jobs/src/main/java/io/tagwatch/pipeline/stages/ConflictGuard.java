package io.tagwatch.pipeline.stages;

import io.tagwatch.archive.listing.FileName;
import io.tagwatch.failure.InputException;
import io.tagwatch.output.MessageFormats;
import io.tagwatch.pipeline.stages.ConflictTally.Count;
import io.tagwatch.plan.Ledger;
import io.tagwatch.series.Span;
import java.util.Collection;
import java.util.Optional;

/**
 * Tells merged signals, which stop a run, from a span that was delivered again with other values.
 *
 * <p>Conflicts within one file point to a missed column, and are held against their block. Those
 * between the parts of a table, or between sibling folders or tables, point to a missed column or
 * folder. Appended corrections give them too, but only here and there, so they are held against the
 * signal's history so far. Other files share their signals by design, and their conflicts only
 * warn.
 */
public final class ConflictGuard {
  private final Ledger ledger;
  private final double maxShare;
  private final Span analysed;

  /**
   * Takes the ledger as the run leaves it, {@code input.max-conflict-share}, and how far the run
   * has come.
   */
  public ConflictGuard(Ledger ledger, double maxShare, long until) {
    analysed = new Span(Span.ALL.start(), until);
    this.ledger = ledger;
    this.maxShare = maxShare;
  }

  /**
   * What to tell the user; empty if there are no conflicts.
   *
   * @throws InputException if they show merged signals
   */
  public Optional<String> check(ConflictTally tally) {
    Count inOneFile = tally.inOneFile();
    if (inOneFile != null && inOneFile.isPattern() && inOneFile.share() > maxShare) {
      throw refusal(inOneFile);
    }
    Collection<Count> all = tally.bySignal().values();
    Optional<Count> merged = all.stream().filter(this::isMerged).max(ConflictTally.SEVERITY);
    if (merged.isPresent()) {
      throw refusal(merged.get());
    }
    String times = MessageFormats.count(all.stream().mapToLong(Count::conflicts).sum(), "time");
    return all.stream()
        .max(ConflictTally.SEVERITY)
        .map(
            worst ->
                "of different values at one time the largest is kept, %s in all: %s.%s"
                    .formatted(times, example(worst), worst.isPattern() ? " " + cure(worst) : ""));
  }

  private boolean isMerged(Count count) {
    FileName one = dropped(count);
    FileName other = kept(count);
    return count.isPattern()
        && (one.sharesTableWith(other) || one.liesBeside(other))
        && (double) count.duration()
                / (double) ledger.extentOf(count.signal()).intersect(analysed).length()
            > maxShare;
  }

  private InputException refusal(Count count) {
    return new InputException(
        "%s has different values at %d of %s, so nothing was written: %s. %s To keep the largest of each instead, set input.max-conflict-share = 1."
            .formatted(
                count.signal(),
                count.conflicts(),
                MessageFormats.count(count.times(), "time"),
                example(count),
                cure(count)));
  }

  private String example(Count count) {
    return "at %s UTC, %s is %s%s and %s in %s"
        .formatted(
            MessageFormats.time(count.example().time()),
            count.signal(),
            count.example().dropped(),
            dropped(count).equals(kept(count)) ? "" : " in " + dropped(count).shown(),
            count.example().kept(),
            kept(count).shown());
  }

  private String cure(Count count) {
    FileName one = dropped(count);
    FileName other = kept(count);
    if (one.equals(other) || one.sharesTableWith(other)) {
      return "If a column tells signals apart, add it to input.columns.signal ('tagwatch inspect' lists them); if the times have lost their seconds, export them again.";
    }
    boolean byFolder = !one.isOfTable() && !one.folder().equals(other.folder());
    return "If one corrects the other, remove the old one; if they hold different signals, set input.signal-name = \"{%s}/{column}\", or name the column that tells in input.columns.signal."
        .formatted(byFolder ? "folder" : "file");
  }

  private FileName dropped(Count count) {
    return new FileName(ledger.pathOf(count.example().droppedFile()));
  }

  private FileName kept(Count count) {
    return new FileName(ledger.pathOf(count.example().keptFile()));
  }
}
