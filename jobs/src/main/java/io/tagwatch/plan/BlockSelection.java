package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * The pass that settles which blocks a run analyses and which samples they need. In its second
 * round of messages, signals ask their partners for theirs.
 *
 * @param window the periods outside which the run changes no row
 * @param forced whether to analyse the window also where nothing is out of date
 * @param staleFrom see {@link Lookback#staleFrom}
 */
record BlockSelection(Drafting drafting, Span window, boolean forced, long staleFrom)
    implements CoveragePass<BlockSelection.Result> {

  /**
   * What is settled for one signal. The first three are as in {@link SignalPlan}.
   *
   * @param renamed whether it has samples, and only in {@linkplain FolderRenames former} files
   * @param missesLateData whether it has new samples in periods that cannot be analysed again
   */
  record Selected(
      Spans replaced,
      Spans pending,
      long tailStart,
      List<UnitCutter.Member> members,
      boolean renamed,
      boolean missesLateData)
      implements Serializable {}

  static final class Result extends Lookback.Checked {
    private static final long serialVersionUID = 1L;

    final HashMap<String, Selected> signals = new HashMap<>();

    /** See {@link RunPlanner.Outcome#reread}. */
    final BitSet reread = new BitSet();

    /** See {@link RunPlanner.Outcome#unchecked}. */
    Spans unchecked = Spans.NONE;

    /** The first time at which any of the signals' results are out of date. */
    long staleFrom = Span.ALL.end();

    /** Whether any work is left out for want of purged files. */
    boolean leftOut;

    static Result merged(List<Result> parts) {
      Result all = new Result();
      for (Result part : parts) {
        all.signals.putAll(part.signals);
        all.reread.or(part.reread);
        all.unchecked = all.unchecked.plus(part.unchecked);
        all.staleFrom = Math.min(all.staleFrom, part.staleFrom);
        all.leftOut |= part.leftOut;
      }
      return all;
    }

    Selected of(String signal) {
      return Objects.requireNonNull(signals.get(signal));
    }
  }

  @Override
  public int rounds() {
    return drafting.hasPartners() ? 2 : 0;
  }

  @Override
  public void send(int round, SignalInput signal, BiConsumer<String, byte[]> post) {
    List<Partner> partners = drafting.briefOf(signal.name()).partners();
    if (round == 0) {
      drafting.sendNews(signal, post);
    } else if (!partners.isEmpty()) {
      SignalDraft draft = chosen(signal);
      for (Partner partner : partners) {
        draft.callOn(partner).ifPresent(call -> post.accept(partner.name(), call.toBytes()));
      }
    }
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
    SignalDraft draft = chosen(signal);
    signal.messages().stream()
        .skip(1)
        .flatMap(List::stream)
        .forEach(call -> draft.answer(PartnerCall.read(call)));
    List<UnitCutter.Member> members = UnitCutter.membersOf(draft);
    Spans lacking =
        new Spans(members.stream().map(UnitCutter.Member::load).toList())
            .within(drafting.briefOf(signal.name()).beforeTail());
    for (Coverage old : draft.coverage.stored()) {
      if (old.runs().list().stream().anyMatch(lacking::overlaps)
          && drafting.fates().canBeReadAgain(old.file())) {
        result.reread.set(old.file());
      }
    }
    long from = Math.min(staleFrom, Footprint.firstSample(lacking.hull()));
    result.restOn(draft.coverage, draft.restsOn(from));
    result.signals.put(
        signal.name(),
        new Selected(
            draft.replaced,
            draft.pending,
            draft.tailStart(),
            members,
            !draft.now.runs.isEmpty() && !draft.now.current,
            draft.missesLateData()));
    result.unchecked = result.unchecked.plus(draft.unchecked());
    result.staleFrom = Math.min(result.staleFrom, draft.staleFrom());
    result.leftOut |= !draft.leftOut.isEmpty();
  }

  private SignalDraft chosen(SignalInput signal) {
    SignalDraft draft = drafting.draft(signal);
    draft.choose(window, forced, drafting.periods());
    return draft;
  }
}
