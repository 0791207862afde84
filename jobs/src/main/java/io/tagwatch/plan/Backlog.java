package io.tagwatch.plan;

import io.tagwatch.series.Span;
import java.util.function.BiConsumer;

/** The pass that measures how much is out of date, for cutting it into {@link Slices}. */
record Backlog(Drafting drafting) implements CoveragePass<Backlog.Result> {
  static final class Result extends Lookback.Checked {
    private static final long serialVersionUID = 1L;

    long staleFrom = Span.ALL.end();
    long staleMarks;
  }

  @Override
  public int rounds() {
    return drafting.hasPartners() ? 1 : 0;
  }

  @Override
  public void send(int round, SignalInput signal, BiConsumer<String, byte[]> post) {
    drafting.sendNews(signal, post);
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
  public void add(SignalInput signal, Result result) {
    SignalDraft draft = drafting.draft(signal);
    result.staleFrom = Math.min(result.staleFrom, draft.staleFrom());
    result.staleMarks += draft.staleMarks();
    result.restOn(draft.coverage, draft.restsOn(draft.staleFrom()));
  }
}
