package io.tagwatch.plan;

import io.tagwatch.config.Configuration;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The signals of a run, and what follows for each from the configuration and the extents alone. */
final class RunSignals {
  /** Those of the ledger, of the run's files and of the signal list. */
  final NavigableSet<String> names;

  private final Ledger ledger;
  private final Footprint now;
  private final boolean reconfigured;
  private final SortedMap<String, SignalSpec> known = new TreeMap<>();
  private final PartnerSelection partners;
  private final Map<String, BlockInputs> inputs = new HashMap<>();

  /** Takes the footprint after the run. */
  RunSignals(Configuration configuration, Ledger ledger, Footprint now) {
    this.ledger = ledger;
    this.now = now;
    reconfigured = !ledger.wasAnalysedWith(configuration);
    Stream.concat(now.signals().keySet().stream(), configuration.signals().names().stream())
        .forEach(name -> known.computeIfAbsent(name, configuration.signals()::specOf));
    names = new TreeSet<>(ledger.signals().keySet());
    names.addAll(known.keySet());
    partners =
        configuration.settings().methods().hybrid().enabled()
            ? new PartnerSelection(
                known, configuration.pairs(), configuration.settings().origin().assetPartners())
            : new PartnerSelection(known, List.of(), 0);
    names.forEach(name -> inputs.put(name, BlockInputs.of(name, partners.of(name), this::specOf)));
  }

  /** A signal is known while a file, purged or not, or the signal list names it. */
  boolean isKnown(String name) {
    return known.containsKey(name);
  }

  SignalSpec specOf(String name) {
    return known.getOrDefault(name, SignalSpec.UNLISTED);
  }

  List<Partner> partnersOf(String name) {
    return partners.of(name);
  }

  BlockInputs inputsOf(String name) {
    return Objects.requireNonNull(inputs.get(name));
  }

  /** Whether its first sample is another than it was, or it had or has none. */
  boolean startsOtherwise(String name) {
    return firstSample(name, ledger.footprint()) != firstSample(name, now);
  }

  boolean isReborn(String name) {
    return startsOtherwise(name) || isKnown(name) != ledger.signals().containsKey(name);
  }

  /** Whether the signal list alone now has all its stored blocks analysed otherwise. */
  boolean isRelisted(String name) {
    return !reconfigured
        && inputsOf(name).own() != ledger.signal(name).inputs().own()
        && ledger.footprint().signals().containsKey(name);
  }

  /** The first time that earlier runs or the configuration, and not the files, put out of date. */
  long firstOutdated() {
    long first = reconfigured ? Span.ALL.start() : Span.ALL.end();
    for (String name : names) {
      first = Math.min(first, Footprint.firstSample(ledger.signal(name).pending().hull()));
      long own = firstSample(name, now);
      first = isRelisted(name) ? Math.min(first, own) : first;
      for (Partner partner : changedPartnersOf(name)) {
        long its =
            Math.min(
                firstSample(partner.name(), now), firstSample(partner.name(), ledger.footprint()));
        first = Math.min(first, Math.max(own, its));
      }
    }
    return first;
  }

  Map<String, SignalBrief> briefs() {
    Map<String, Set<String>> watchers = new HashMap<>();
    Set<String> watchedAnew = new HashSet<>();
    for (String name : names) {
      List<Partner> changed = changedPartnersOf(name);
      changed.forEach(partner -> watchedAnew.add(partner.name()));
      Stream.concat(changed.stream(), partners.of(name).stream())
          .forEach(one -> watchers.computeIfAbsent(one.name(), key -> new TreeSet<>()).add(name));
    }
    Map<String, SignalBrief> briefs = new HashMap<>();
    for (String name : names) {
      briefs.put(
          name,
          new SignalBrief(
              ledger.signal(name).tailStart(),
              ledger.signal(name).pending(),
              reconfigured || isRelisted(name),
              partners.of(name).stream().filter(one -> names.contains(one.name())).toList(),
              changedPartnersOf(name),
              List.copyOf(watchers.getOrDefault(name, Set.of())),
              watchedAnew.contains(name)));
    }
    return briefs;
  }

  /** While the pairs stay as they are, only a partner from the asset can leave. */
  private List<Partner> changedPartnersOf(String name) {
    if (reconfigured || isRelisted(name)) {
      return List.of();
    }
    return inputsOf(name).partnersUnlike(ledger.signal(name).inputs()).stream()
        .filter(names::contains)
        .map(
            other ->
                partners.of(name).stream()
                    .filter(one -> one.name().equals(other))
                    .findAny()
                    .orElse(Partner.inAsset(other)))
        .toList();
  }

  private static long firstSample(String name, Footprint footprint) {
    return Footprint.firstSample(footprint.extentOf(name));
  }
}
