package io.tagwatch.plan;

import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the files read in this run cover, by signal. */
public final class Deliveries {
  private final Map<String, ByteWriter> bySignal = new HashMap<>();

  /** Takes coverage as {@link Coverage#writeAll} packs it. */
  public void add(String signal, byte[] coverage) {
    bySignal.computeIfAbsent(signal, name -> new ByteWriter()).raw(ByteBuffer.wrap(coverage));
  }

  public Set<String> signals() {
    return bySignal.keySet();
  }

  List<Coverage> of(String signal) {
    ByteWriter coverage = bySignal.get(signal);
    return coverage == null ? List.of() : Coverage.readAll(coverage.toBytes());
  }

  /**
   * Those of the purged files that were in truth moved, renamed or merged: the new files hold as
   * many samples, at the same times, of each of their signals.
   */
  Set<Integer> supersede(Ledger ledger, Set<Integer> purged) {
    Set<Integer> superseded = new HashSet<>(bySignal.isEmpty() ? Set.of() : purged);
    for (Map.Entry<String, Ledger.Signal> signal : ledger.signals().entrySet()) {
      if (superseded.isEmpty()) {
        break;
      }
      List<Coverage> delivered = of(signal.getKey());
      for (Coverage old : signal.getValue().coverage()) {
        if (superseded.contains(old.file()) && !covers(delivered, old)) {
          superseded.remove(old.file());
        }
      }
    }
    return superseded;
  }

  private static boolean covers(List<Coverage> delivered, Coverage old) {
    Span hull = old.runs().hull();
    List<Coverage> there = delivered.stream().filter(one -> one.runs().overlaps(hull)).toList();
    long[] marks = Coverage.marksOf(there);
    return there.stream().mapToLong(Coverage::count).sum() >= old.count()
        && Spans.of(hull).minus(Spans.of(Coverage.runsOf(there).hull())).isEmpty()
        && Arrays.stream(Coverage.marksOf(List.of(old)))
            .allMatch(mark -> Arrays.binarySearch(marks, mark) >= 0);
  }
}
