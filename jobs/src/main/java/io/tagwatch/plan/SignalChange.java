package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a run's files do to one signal.
 *
 * @param changed where samples are added, changed or removed
 * @param doubtful where samples came again, on a day whose sum tells nothing of them since the day
 *     also grew or shrank, as the first and the last of a rolling export do
 */
record SignalChange(Spans changed, Spans doubtful) {
  static SignalChange of(SignalCoverage signal, FileFates fates) {
    List<Coverage> compared = new ArrayList<>();
    List<Spans> removed = new ArrayList<>();
    List<Spans> fallen = new ArrayList<>();
    List<Spans> redone = new ArrayList<>();
    for (Coverage old : signal.stored()) {
      if (!fates.dropped().contains(old.file())) {
        continue;
      }
      long cut = fates.cutOf(signal.name(), old.file());
      Spans rest = old.runs().within(new Span(cut, Span.ALL.end()));
      if (fates.comparable().contains(old.file()) && !old.days().isEmpty()) {
        compared.add(old);
        removed.add(rest);
        fallen.add(old.before(cut).runs());
      } else {
        redone.add(rest);
      }
    }

    Spans gone = Spans.union(removed);
    Spans had = gone.plus(Spans.union(fallen));
    Spans has = Coverage.runsOf(signal.delivered());
    Spans differing = shared(has.plus(gone), differingDays(compared, signal.delivered()));
    Spans reshapedDays = has.minus(had).plus(had.minus(has)).covering(Periods.DAYS);
    Spans doubtful = shared(shared(differing, reshapedDays), shared(had, has));
    return new SignalChange(differing.minus(doubtful).plus(Spans.union(redone)), doubtful);
  }

  private static Spans differingDays(List<Coverage> removed, List<Coverage> added) {
    Map<Span, Long> balance = new HashMap<>();
    for (Coverage one : added) {
      one.days().forEach(sum -> balance.merge(sum.day(), sum.digest(), Long::sum));
    }
    for (Coverage one : removed) {
      one.days().forEach(sum -> balance.merge(sum.day(), -sum.digest(), Long::sum));
    }
    balance.values().removeIf(difference -> difference == 0);
    return new Spans(List.copyOf(balance.keySet()));
  }

  private static Spans shared(Spans one, Spans other) {
    return one.minus(one.minus(other));
  }
}
