package io.tagwatch.plan;

import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.config.Configuration;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What becomes of the ledger's files in a run. An outdated one is dropped, but what fell off its
 * old end stays behind under its number as a purged file: a <em>remnant</em>. A purged file is
 * dropped if it was in truth moved, renamed or merged into this run's.
 *
 * <p>The files' extents tell whether any stored coverage can go. Only then is it looked at.
 */
final class Turnover {
  final FileFates fates;

  /** The files that leave a remnant in this run. */
  final Set<Integer> remnants;

  /** Of the coverage after the run. */
  final Footprint footprint = new Footprint();

  /** The time before which no sample comes or goes. */
  final long firstChange;

  private final Ledger ledger;
  private final FileChanges files;
  private final Footprint stored;

  Turnover(
      Configuration configuration,
      Ledger ledger,
      FileChanges files,
      NewCoverage deliveries,
      CoverageTable coverage) {
    this.ledger = ledger;
    this.files = files;
    stored = ledger.footprint();
    Footprint fresh = deliveries.footprint();
    Set<Integer> arrived = arrived();
    Set<Integer> suspects = suspects(arrived, fresh);
    List<Span> leaving =
        extents(Stream.concat(files.outdated().stream(), suspects.stream()), stored);
    long firstLeaving = leaving.stream().mapToLong(Span::start).min().orElse(Span.ALL.end());
    firstChange =
        files.afresh()
            ? Span.ALL.start()
            : Math.min(firstLeaving, Footprint.firstSample(fresh.archive()));

    Set<Integer> superseded = new HashSet<>(suspects);
    Map<String, Map<Integer, Long>> cuts = new HashMap<>();
    if (stored.files().isEmpty() || (leaving.isEmpty() && !files.afresh())) {
      footprint.addAll(stored);
    } else {
      Periods periods = configuration.settings().health().periods();
      Lookback lookback = new Lookback(firstChange, stored, configuration);
      Retention retention = new Retention(files, stored, fresh);
      Function<Set<Integer>, List<Sifting.Result>> sift =
          gone ->
              lookback.run(
                  coverage,
                  deliveries.signalsWith(ledger),
                  new Sifting(retention, files.outdated(), arrived, suspects, gone, periods),
                  Optional.empty());
      List<Sifting.Result> results = sift.apply(Set.of());
      if (!arrived.isEmpty()) {
        results.forEach(some -> superseded.addAll(filesOf(some.cuts)));
        results.forEach(some -> superseded.removeIf(some.distinct::get));
      }
      // Only all signals together tell that a file is superseded, and then less is left.
      if (!extents(superseded.stream(), stored).isEmpty()) {
        results = sift.apply(superseded);
      }
      results.forEach(some -> cuts.putAll(some.cuts));
      addStaying(results, superseded, new Span(Span.ALL.start(), lookback.from), periods);
    }
    addFresh(fresh);
    remnants = filesOf(cuts);
    fates = fates(superseded, cuts);
  }

  /** The first volume that gains or loses a file. */
  long firstChangedVolume() {
    Stream<Span> before = extents(fates.dropped().stream(), stored).stream();
    Stream<Span> now =
        extents(Stream.concat(remnants.stream(), files.fresh().keySet().stream()), footprint)
            .stream();
    return files.afresh()
        ? Volumes.FIRST
        : Stream.concat(before, now).mapToLong(Volumes::of).min().orElse(Volumes.NONE);
  }

  /** The ledger's files after the run. */
  SortedMap<Integer, SourceFile> nextFiles() {
    SortedMap<Integer, SourceFile> next = new TreeMap<>(ledger.files());
    next.replaceAll((number, file) -> remnants.contains(number) ? remnant(number, file) : file);
    next.keySet()
        .removeIf(number -> fates.dropped().contains(number) && !remnants.contains(number));
    next.putAll(files.fresh());
    return next;
  }

  /** Under a path of its own that no listing gives. */
  private static SourceFile remnant(int number, SourceFile file) {
    return new SourceFile(remnantPrefix(number) + file.path(), 0, 0);
  }

  /** The path of the file that left a remnant. Any other path stays as it is. */
  static String original(int number, String path) {
    String prefix = remnantPrefix(number);
    return path.startsWith(prefix) ? path.substring(prefix.length()) : path;
  }

  private static String remnantPrefix(int number) {
    return "remnant " + number + " of ";
  }

  private Set<Integer> arrived() {
    Set<SourceFile> known = new HashSet<>(ledger.files().values());
    Set<Integer> arrived = new HashSet<>(files.fresh().keySet());
    arrived.removeIf(number -> known.contains(files.fresh().get(number)));
    return arrived;
  }

  /** The purged files that have no first or last sample outside the extents of the arrived. */
  private Set<Integer> suspects(Set<Integer> arrived, Footprint fresh) {
    Spans spanned = new Spans(extents(arrived.stream(), fresh));
    Set<Integer> suspects = new HashSet<>(arrived.isEmpty() ? Set.of() : files.purged());
    suspects.removeIf(
        number -> {
          Span extent = stored.files().getOrDefault(number, Footprint.NO_SAMPLES);
          return extent.length() > 0
              && !(spanned.contains(extent.start()) && spanned.contains(extent.end() - 1));
        });
    return suspects;
  }

  /** Takes the time that the sifting has not seen whole, and in which nothing changes. */
  private void addStaying(
      List<Sifting.Result> results, Set<Integer> superseded, Span unseen, Periods periods) {
    footprint.files().putAll(stored.files());
    footprint.files().keySet().removeAll(files.outdated());
    footprint.files().keySet().removeAll(superseded);
    footprint.addTimes(
        stored.hours().within(unseen).covering(Periods.HOURS),
        stored.periods().within(unseen).covering(periods));
    results.forEach(some -> footprint.addAll(some.left));
  }

  private void addFresh(Footprint fresh) {
    footprint.addAll(fresh);
    long end = footprint.archive().end();
    for (Map.Entry<Integer, Span> file : fresh.files().entrySet()) {
      if (file.getValue().length() == 0) {
        footprint.files().put(file.getKey(), new Span(end, end));
      }
    }
  }

  private FileFates fates(Set<Integer> superseded, Map<String, Map<Integer, Long>> cuts) {
    Set<Integer> dropped = new HashSet<>(files.outdated());
    dropped.addAll(superseded);
    Set<Integer> purged = new HashSet<>(files.purged());
    purged.addAll(remnants);
    purged.removeAll(superseded);
    return new FileFates(dropped, purged, files.comparable(), FolderRenames.formerIn(ledger), cuts);
  }

  private static Set<Integer> filesOf(Map<String, Map<Integer, Long>> cuts) {
    Set<Integer> all = new HashSet<>();
    cuts.values().forEach(some -> all.addAll(some.keySet()));
    return all;
  }

  /** Of those of the files that name a signal. */
  private static List<Span> extents(Stream<Integer> numbers, Footprint footprint) {
    return numbers.map(number -> footprint.files().get(number)).filter(Objects::nonNull).toList();
  }
}
