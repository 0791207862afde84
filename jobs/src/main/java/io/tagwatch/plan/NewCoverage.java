package io.tagwatch.plan;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the driver learns of the files read in this run: their {@link Footprint}, and the units. */
public final class NewCoverage implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Footprint footprint = new Footprint();
  private final HashMap<String, SortedMap<String, Long>> unitsUntil = new HashMap<>();

  /** Takes batches of a signal's {@link Delivery deliveries}. */
  public void addSignal(String signal, List<byte[]> batches, Periods periods) {
    List<Delivery> deliveries = Delivery.readAll(batches);
    footprint.addSignal(
        signal,
        MergedCoverage.NONE.plus(deliveries.stream().map(Delivery::coverage).toList(), Set.of()),
        periods);
    for (Delivery one : deliveries) {
      addUnit(signal, one.unit(), one.coverage().runs().hull().end());
      one.otherUnits().forEach(other -> addUnit(signal, other, Span.ALL.start()));
    }
  }

  /** Takes the span of the samples in a file that names a signal, or in a part of one. */
  public void addFile(int number, Span extent) {
    footprint.addFile(number, extent);
  }

  /** Takes that of other signals. */
  public void addAll(NewCoverage other) {
    footprint.addAll(other.footprint);
    unitsUntil.putAll(other.unitsUntil);
  }

  /** The signals that these files and the earlier ones give several units, each with them. */
  public List<String> withSeveralUnits(Ledger ledger) {
    List<String> signals = new ArrayList<>();
    for (var signal : unitsUntil.entrySet()) {
      SortedSet<String> units = new TreeSet<>(signal.getValue().keySet());
      units.add(ledger.signal(signal.getKey()).unit().symbol());
      units.remove("");
      if (units.size() > 1) {
        signals.add(signal.getKey() + " (" + String.join(", ", units) + ")");
      }
    }
    return signals.stream().sorted().toList();
  }

  public Set<String> signals() {
    return footprint.signals().keySet();
  }

  /** These signals and the ledger's, in order. */
  List<String> signalsWith(Ledger ledger) {
    SortedSet<String> names = new TreeSet<>(ledger.signals().keySet());
    names.addAll(signals());
    return List.copyOf(names);
  }

  Footprint footprint() {
    return footprint;
  }

  FileUnit unitOf(String signal) {
    return unitsUntil.getOrDefault(signal, Collections.emptySortedMap()).entrySet().stream()
        .map(unit -> new FileUnit(unit.getKey(), unit.getValue()))
        .reduce(FileUnit.NONE, FileUnit::orNewer);
  }

  private void addUnit(String signal, String unit, long until) {
    if (!unit.isEmpty()) {
      unitsUntil.computeIfAbsent(signal, name -> new TreeMap<>()).merge(unit, until, Math::max);
    }
  }
}
