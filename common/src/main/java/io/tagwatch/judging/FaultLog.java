package io.tagwatch.judging;

import io.tagwatch.health.DataFault;
import io.tagwatch.incidents.Memberships;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one signal's faults from term to term, so that one which outlasts many views is still one
 * fault. Each is given out once, in the term in which it ends.
 */
final class FaultLog {
  private final List<Judgement.Fault> ended = new ArrayList<>();
  private final Map<DataFault.Kind, Entry> open = new EnumMap<>(DataFault.Kind.class);

  /**
   * A fault that reaches the end of a term.
   *
   * @param outOfSight whether it went on as far as that term saw
   */
  record Entry(Judgement.Fault row, boolean outOfSight) {
    Span span() {
      return row.fault().span();
    }
  }

  FaultLog(List<Entry> state) {
    state.forEach(entry -> open.put(entry.row.fault().kind(), entry));
  }

  /** Gives out what has ended before a term, and tells what is handed on to it. */
  List<Entry> advanceTo(Term term) {
    for (Entry entry : List.copyOf(open.values())) {
      if (!entry.outOfSight && entry.span().end() < term.span().start()) {
        ended.add(entry.row);
        open.remove(entry.row.fault().kind());
      }
    }
    return List.copyOf(open.values());
  }

  /** Takes the faults that the term sees, in time order. */
  void add(Term term, List<DataFault> faults, Memberships incidents) {
    long start = term.span().start();
    Map<DataFault.Kind, Entry> handedOn = new EnumMap<>(open);
    open.clear();
    for (DataFault fault : faults) {
      Span span = fault.span();
      Entry before =
          span.start() < start && span.end() >= start ? handedOn.remove(fault.kind()) : null;
      if (before != null) {
        add(term, over(fault, before.span().start(), span.end(), before.row.incident()));
      } else if (span.overlaps(term.span())) {
        add(term, over(fault, Math.max(start, span.start()), span.end(), incidents.ofFault(fault)));
      }
    }
    // What was handed on to a term cannot end before it: the past is closed.
    handedOn
        .values()
        .forEach(
            entry ->
                ended.add(
                    over(entry.row.fault(), entry.span().start(), start, entry.row.incident())));
  }

  /** Those that have ended so far, and those that have not, in time order. */
  List<Judgement.Fault> faults() {
    return Stream.concat(ended.stream(), open.values().stream().map(Entry::row))
        .sorted(
            Comparator.comparingLong((Judgement.Fault row) -> row.fault().span().start())
                .thenComparing(row -> row.fault().kind()))
        .toList();
  }

  private void add(Term term, Judgement.Fault row) {
    long end = row.fault().span().end();
    if (end < term.span().end()) {
      ended.add(row);
    } else {
      open.put(row.fault().kind(), new Entry(row, end >= term.archive().end()));
    }
  }

  private static Judgement.Fault over(
      DataFault fault, long start, long end, @Nullable String incident) {
    return new Judgement.Fault(
        new DataFault(fault.kind(), new Span(start, end), fault.detail()), incident);
  }
}
