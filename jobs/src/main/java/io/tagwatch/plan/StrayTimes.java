package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Search;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Finds the times that a mistyped year or a wrong clock has put far ahead. One of them would move
 * the archive's end, and give every signal a gap until then.
 *
 * <p>Lying in the future does not suffice, as a simulated plant may. Nor does following a long
 * silence, as the first sample after a shutdown does. A stray does both.
 */
public final class StrayTimes {
  /** Local time read as UTC is at most 14 hours ahead. */
  private static final long SLACK = Span.DAY;

  private StrayTimes() {}

  /**
   * The time from which on all new samples are strays; empty if none is. The samples in the future
   * are if they cover less time than the silence before them.
   */
  public static OptionalLong firstIn(
      NewCoverage delivered, Ledger ledger, CoverageTable coverage, long now) {
    long future = now + SLACK;
    Span fresh = delivered.footprint().archive();
    if (fresh.end() <= future
        || Footprint.hull(fresh, ledger.footprint().archive()).start() > future) {
      return OptionalLong.empty();
    }
    List<LateRuns.Result> results =
        coverage.run(
            delivered.signalsWith(ledger),
            Lookback.firstVolumeFor(future, ledger.footprint()),
            new LateRuns(future),
            Optional.empty());
    List<Span> runs = Spans.union(results.stream().map(some -> some.runs).toList()).list();
    List<Span> ahead = runs.stream().filter(run -> run.start() > future).toList();
    if (ahead.isEmpty() || ahead.size() == runs.size()) {
      return OptionalLong.empty();
    }
    long first = ahead.get(0).start();
    long silence = first - runs.get(runs.size() - ahead.size() - 1).end();
    long covered = ahead.stream().mapToLong(Span::length).sum();
    return silence > Math.max(SLACK, covered) ? OptionalLong.of(first) : OptionalLong.empty();
  }

  /** The pass that unites the runs which end after a time, and the last one before them. */
  private record LateRuns(long after) implements CoveragePass<LateRuns.Result> {
    static final class Result implements Serializable {
      private static final long serialVersionUID = 1L;

      Spans runs = Spans.NONE;
    }

    @Override
    public Class<Result> resultType() {
      return Result.class;
    }

    @Override
    public Result start() {
      return new Result();
    }

    @Override
    public void add(SignalInput input, Result result) {
      SignalCoverage signal = SignalCoverage.of(input);
      Spans own = Coverage.runsOf(signal.stored()).plus(Coverage.runsOf(signal.delivered()));
      List<Span> all = Spans.union(List.of(result.runs, signal.past().runs, own)).list();
      int late = Search.first(all.size(), i -> all.get(i).end() > after);
      result.runs = new Spans(all.subList(Math.max(0, late - 1), all.size()));
    }
  }
}
