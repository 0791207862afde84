package io.tagwatch.plan;

import io.tagwatch.config.Configuration;
import io.tagwatch.config.DeclaredPair;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * How far back a run reads the stored coverage, so that it plans as it would from all of it.
 *
 * <p>The archive's meter bounds the blocks that a change outdates, and what they see of partners.
 * It does not bound a sparse signal's own context, nor the length of a file. So a pass reports if
 * it has rested on anything in the volumes that it was not given, and is then run again with them.
 */
final class Lookback {
  /** The start of the first period in which a block can be out of date. */
  final long staleFrom;

  /** From when on coverage is read file by file. */
  final long from;

  private final Footprint stored;

  /** A pass's result, which says whether enough was read for it to be right. */
  abstract static class Checked implements Serializable {
    private static final long serialVersionUID = 1L;

    private long lackingFrom = Span.ALL.end();

    /** Notes that the result rests on each file's coverage of a signal from a time on. */
    final void restOn(SignalCoverage signal, long time) {
      if (signal.past().runs.overlaps(new Span(time, Span.ALL.end()))) {
        lackingFrom = Math.min(lackingFrom, time);
      }
    }
  }

  /** Takes the time before which no sample changes and nothing else calls for analysis. */
  Lookback(long firstChange, Footprint stored, Configuration configuration) {
    this.stored = stored;
    Periods periods = configuration.settings().health().periods();
    long lag = configuration.pairs().stream().mapToLong(DeclaredPair::maxLag).max().orElse(0);
    long change = Math.min(firstChange, stored.archive().end());
    // The meters before and after the run both have these hours, and more hours only split blocks.
    long hour = Math.max(Span.ALL.start(), Periods.HOURS.containing(change).start());
    HourMeter meter = new HourMeter(stored.hours().within(new Span(Span.ALL.start(), hour)));
    long firstBlock = BlockTree.firstSeeing(change - lag, meter);
    long firstWitness = meter.after(firstBlock, -BlockTree.LONGEST) - lag;
    staleFrom = Math.max(Span.ALL.start(), periods.containing(firstBlock).start());
    from = Math.min(staleFrom, BlockTree.firstHolding(firstWitness, meter));
  }

  /**
   * Runs a pass until it has been given all that it rests on.
   *
   * @param rewrite to be stored on the way
   */
  <R extends Checked> List<R> run(
      CoverageTable table,
      List<String> signals,
      CoveragePass<R> pass,
      Optional<VolumeRewrite> rewrite) {
    long first =
        Math.min(Volumes.containing(from), rewrite.map(VolumeRewrite::first).orElse(Volumes.NONE));
    while (true) {
      List<R> results = table.run(signals, storedAtOrBefore(first, stored), pass, rewrite);
      long lacking = Span.ALL.end();
      for (Checked result : results) {
        lacking = Math.min(lacking, result.lackingFrom);
      }
      if (lacking == Span.ALL.end()) {
        return results;
      }
      first = Volumes.containing(lacking);
    }
  }

  /** The stored volume from which on there is each file's coverage from a time on. */
  static long firstVolumeFor(long time, Footprint stored) {
    return storedAtOrBefore(Volumes.containing(time), stored);
  }

  /** Not every number has a volume, and only a volume holds the condensed past. */
  private static long storedAtOrBefore(long volume, Footprint stored) {
    return stored.files().values().stream()
        .mapToLong(Volumes::of)
        .filter(number -> number <= volume)
        .max()
        .orElse(Volumes.FIRST);
  }
}
