package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The coverage of one signal, unpacked.
 *
 * @param past that of the volumes that are not read, condensed
 * @param stored that of each file in the others
 * @param delivered that of each file that this run has read
 */
record SignalCoverage(
    String name, MergedCoverage past, List<Coverage> stored, List<Coverage> delivered) {

  static SignalCoverage of(SignalInput input) {
    return from(Volumes.FIRST, input);
  }

  /** Unpacks no more pages than it takes to have every file of a volume and of the later ones. */
  static SignalCoverage from(long volume, SignalInput input) {
    NavigableMap<Long, byte[]> pages = new TreeMap<>();
    input.pages().forEach(page -> pages.put(Volumes.numberOf(page), page));
    pages.headMap(Objects.requireNonNullElse(pages.floorKey(volume), volume)).clear();
    List<Coverage> stored = new ArrayList<>();
    pages.values().forEach(page -> stored.addAll(Volumes.filesOf(page)));
    return new SignalCoverage(
        input.name(),
        pages.isEmpty() ? MergedCoverage.NONE : Volumes.pastOf(pages.firstEntry().getValue()),
        stored,
        Delivery.readAll(input.deliveries()).stream().map(Delivery::coverage).toList());
  }
}
