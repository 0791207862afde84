package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The pass that finds what is left of the stored coverage when files go, for the {@link Turnover}.
 *
 * @param outdated see {@link FileChanges#outdated}
 * @param arrived the run's files that the ledger did not have
 * @param suspects the purged files that those may have taken the place of
 * @param superseded the suspects and remnants of which that is known
 */
record Sifting(
    Retention retention,
    Set<Integer> outdated,
    Set<Integer> arrived,
    Set<Integer> suspects,
    Set<Integer> superseded,
    Periods periods)
    implements CoveragePass<Sifting.Result> {

  static final class Result extends Lookback.Checked {
    private static final long serialVersionUID = 1L;

    /** See {@link FileFates#cuts}. */
    final HashMap<String, Map<Integer, Long>> cuts = new HashMap<>();

    /** The suspects and remnants with samples that the arrived files cannot hold. */
    final BitSet distinct = new BitSet();

    /** Of what is left in the volumes that were read; of the files it has only the remnants. */
    final Footprint left = new Footprint();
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
    Map<Integer, Long> cuts = retention.cuts(signal, time -> result.restOn(signal, time));
    cuts.keySet().removeIf(superseded::contains);
    if (!cuts.isEmpty()) {
      result.cuts.put(signal.name(), cuts);
    }
    CoverageIndex holdings =
        new CoverageIndex(
            signal.delivered().stream().filter(one -> arrived.contains(one.file())).toList());
    List<Coverage> left = new ArrayList<>();
    for (Coverage old : signal.stored()) {
      int file = old.file();
      boolean isCut = outdated.contains(file);
      Coverage part = isCut ? old.before(cuts.getOrDefault(file, Span.ALL.start())) : old;
      if (superseded.contains(file) || (isCut && part.count() == 0)) {
        continue;
      }
      left.add(part);
      if (isCut) {
        result.left.addFile(file, part.runs().hull());
      }
      if ((isCut || suspects.contains(file)) && !holdings.mayHold(part)) {
        result.distinct.set(file);
      }
    }
    result.left.addSignal(signal.name(), signal.past().plus(left, Set.of()), periods);
  }
}
