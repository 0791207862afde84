package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds what fell off the old end of an overwritten file or a changed table, as it does off a
 * rolling export or in a retention {@code DELETE}. Those samples count as purged, and whatever else
 * is missing as corrected.
 *
 * <p>Each signal is cut at its first sample that is left. The one exception is a source that spans
 * the same times as before: there, less than a day off one signal's start is a correction.
 */
final class Retention implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A day counts as fallen off while no more than one in this many of its samples are left, and of
   * all before it. Such stragglers are late rows in a newer file of a table, or a stray time stamp.
   * The figure is a judgement: to mistake a deletion in the middle for retention, it must take out
   * a hundred times what it leaves before it.
   */
  private static final int SAMPLES_PER_STRAGGLER = 100;

  private final HashSet<Integer> outdated;
  private final HashSet<Integer> revised;
  private final HashMap<Integer, String> sources;
  private final HashMap<String, Span> spansBefore = new HashMap<>();
  private final HashMap<String, Span> spansNow = new HashMap<>();

  /** Takes the footprints of the ledger's files and of the run's. */
  Retention(FileChanges files, Footprint stored, Footprint fresh) {
    outdated = new HashSet<>(files.outdated());
    revised = new HashSet<>(files.revised());
    sources = new HashMap<>(files.sources());
    sources.forEach(
        (file, source) -> {
          widen(spansBefore, source, stored.files().get(file));
          widen(spansNow, source, outdated.contains(file) ? null : stored.files().get(file));
          widen(spansNow, source, fresh.files().get(file));
        });
  }

  /**
   * For each revised file that had samples of the signal before its cut, the time of that cut.
   *
   * @param restsOn is told from when on it takes every file's coverage to be sure of that. Earlier
   *     files that stay can only speak against a cut, so they matter only if samples seem to fall.
   */
  Map<Integer, Long> cuts(SignalCoverage signal, LongConsumer restsOn) {
    Map<Integer, Long> cuts = new HashMap<>();
    Map<String, List<Coverage>> delivered = bySource(signal.delivered());
    bySource(signal.stored())
        .forEach(
            (source, before) -> {
              List<Coverage> now = new ArrayList<>(delivered.getOrDefault(source, List.of()));
              before.stream().filter(one -> !outdated.contains(one.file())).forEach(now::add);
              long start = Coverage.runsOf(before).hull().start();
              long from = Math.max(start, endOfFallenDays(before, now));
              long cut = cut(source, start, from, now);
              if (Math.max(from, cut) > start) {
                restsOn.accept(Objects.requireNonNull(spansBefore.get(source)).start());
              }
              before.stream()
                  .filter(one -> revised.contains(one.file()))
                  .filter(one -> one.runs().hull().start() < cut)
                  .filter(one -> !isTakenOver(one.before(cut), source, delivered))
                  .forEach(one -> cuts.put(one.file(), cut));
            });
    return cuts;
  }

  /** Takes the signal's first sample in the source so far, and the same after the fallen days. */
  private long cut(String source, long start, long from, List<Coverage> now) {
    Span span = spansNow.get(source);
    if (span == null) {
      return Span.ALL.end();
    }
    Spans left = Coverage.runsOf(now).within(new Span(from, Span.ALL.end()));
    if (left.isEmpty()) {
      return span.start();
    }
    return from == start && span.equals(spansBefore.get(source)) ? start : left.hull().start();
  }

  /**
   * Whether another overwritten file now has as many samples over most of that span, as when a run
   * of daily files is exported again in the right time zone.
   */
  private static boolean isTakenOver(
      Coverage fallen, String source, Map<String, List<Coverage>> delivered) {
    Span span = fallen.runs().hull();
    List<Coverage> others =
        delivered.entrySet().stream()
            .filter(other -> !other.getKey().equals(source))
            .flatMap(other -> other.getValue().stream())
            .filter(other -> other.runs().overlaps(span))
            .toList();
    long covered =
        Coverage.runsOf(others).within(span).list().stream().mapToLong(Span::length).sum();
    return 2 * covered > span.length()
        && others.stream().mapToLong(Coverage::count).sum() >= fallen.count();
  }

  private static long endOfFallenDays(List<Coverage> before, List<Coverage> now) {
    SortedMap<Long, Long> kept = countsByDayEnd(now);
    long end = Span.ALL.start();
    long allHad = 0;
    long allLeft = 0;
    for (Map.Entry<Long, Long> had : countsByDayEnd(before).entrySet()) {
      long left = kept.getOrDefault(had.getKey(), 0L);
      allHad += had.getValue();
      allLeft += left;
      if (left * SAMPLES_PER_STRAGGLER <= had.getValue()
          && allLeft * SAMPLES_PER_STRAGGLER <= allHad) {
        end = had.getKey();
      }
    }
    return end;
  }

  private static SortedMap<Long, Long> countsByDayEnd(List<Coverage> all) {
    SortedMap<Long, Long> counts = new TreeMap<>();
    for (Coverage one : all) {
      one.days().forEach(sum -> counts.merge(sum.day().end(), sum.count(), Long::sum));
    }
    return counts;
  }

  private static void widen(Map<String, Span> spans, String source, @Nullable Span extent) {
    if (extent != null && extent.length() > 0) {
      spans.merge(source, extent, Footprint::hull);
    }
  }

  /** Leaves out the files of unchanged sources, and those without a sample. */
  private Map<String, List<Coverage>> bySource(List<Coverage> all) {
    Map<String, List<Coverage>> bySource = new HashMap<>();
    for (Coverage one : all) {
      String source = sources.get(one.file());
      if (source != null && !one.runs().isEmpty()) {
        bySource.computeIfAbsent(source, name -> new ArrayList<>()).add(one);
      }
    }
    return bySource;
  }
}
