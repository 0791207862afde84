package io.tagwatch.incidents;

import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Groups onsets into incidents. Changes that peers shared are one event already. Events are one
 * incident if they come in a burst, in the whole plant or in one of its groups of signals.
 */
public final class IncidentFinder {
  /** Fewer are one measurement with its spares, or one control loop. */
  static final int MIN_SIGNALS = 5;

  private static final Comparator<Onset> ORDER =
      Comparator.comparingLong(Onset::time)
          .thenComparingDouble(onset -> -onset.score())
          .thenComparing(Onset::signal);

  private final Roster roster;
  private final Span archive;

  public IncidentFinder(Roster roster, Span archive) {
    this.roster = roster;
    this.archive = archive;
  }

  /**
   * The incidents among some onsets in any order. They must be known a day around an incident for
   * it to be found whole.
   */
  public List<Incident> find(List<Onset> onsets) {
    List<Incident> incidents = new ArrayList<>();
    Map<Boolean, List<Onset>> silent =
        onsets.stream()
            .sorted(ORDER)
            .collect(Collectors.partitioningBy(onset -> onset.kind() == Incident.Kind.OUTAGE));
    trips(silent.getOrDefault(false, List.of()))
        .forEach(members -> incidents.add(incident(members)));
    outages(silent.getOrDefault(true, List.of()))
        .forEach(members -> incidents.add(incident(members)));

    return incidents;
  }

  private List<List<Onset>> trips(List<Onset> changes) {
    DisjointSets sets = sharedEvents(changes);
    // An event counts once in a burst, as its first onset.
    List<Integer> events = sets.sets().stream().map(members -> members.get(0)).toList();
    joinBursts(changes, events, sets);
    return sets.sets().stream()
        .map(members -> members.stream().map(changes::get).toList())
        .filter(members -> signals(members).size() >= MIN_SIGNALS)
        .toList();
  }

  /** Joins each change with those of its peers that shared it. */
  private static DisjointSets sharedEvents(List<Onset> changes) {
    DisjointSets sets = new DisjointSets(changes.size());
    for (int i = 0; i < changes.size(); i++) {
      Onset change = changes.get(i);
      for (int j = i - 1; j >= 0 && change.time() - changes.get(j).time() <= change.reach(); j--) {
        Onset earlier = changes.get(j);
        if (change.sharedWith().contains(earlier.signal())
            || earlier.sharedWith().contains(change.signal())) {
          sets.union(i, j);
        }
      }
    }
    return sets;
  }

  private void joinBursts(List<Onset> onsets, List<Integer> events, DisjointSets sets) {
    Map<String, List<Integer>> scopes = new HashMap<>(Map.of("", events));
    for (int event : events) {
      roster
          .largeGroupsOf(onsets.get(event).signal())
          .forEach(group -> scopes.computeIfAbsent(group, key -> new ArrayList<>()).add(event));
    }
    BackgroundRate plant = new BackgroundRate(events.stream().map(onsets::get).toList(), archive);
    for (List<Integer> scope : scopes.values()) {
      for (List<Integer> burst :
          BurstScan.of(scope.stream().map(onsets::get).toList(), plant, archive)) {
        burst.forEach(member -> sets.union(scope.get(member), scope.get(burst.get(0))));
      }
    }
  }

  /**
   * Silences that begin together, where they take much of the plant or all of a group. A slow
   * signal's begins later than the outage, or earlier if it is stored by exception.
   */
  private List<List<Onset>> outages(List<Onset> silences) {
    DisjointSets sets = new DisjointSets(silences.size());
    joinBursts(silences, IntStream.range(0, silences.size()).boxed().toList(), sets);
    // A plant of a few signals has no bursts, but its silence as a whole is an outage too.
    for (int i = 1; i < silences.size(); i++) {
      if (silences.get(i).time() - silences.get(i - 1).time()
          <= Math.min(silences.get(i).cadence(), silences.get(i - 1).cadence()) / 2) {
        sets.union(i, i - 1);
      }
    }
    BitSet taken = new BitSet();
    List<List<Onset>> outages = new ArrayList<>();
    for (List<Integer> cluster : sets.sets()) {
      if (cluster.size() > 1) {
        List<Integer> near = around(cluster, silences).stream().filter(i -> !taken.get(i)).toList();
        Set<String> linked =
            roster.sharingALink(
                signals(near.stream().map(silences::get).toList()),
                silences.get(cluster.get(0)).time());
        List<Integer> members =
            near.stream().filter(i -> linked.contains(silences.get(i).signal())).toList();
        members.forEach(taken::set);
        outages.add(members.stream().map(silences::get).toList());
      }
    }
    outages.removeIf(List::isEmpty);
    return outages;
  }

  /** A cluster, and the silences that begin within two of their own intervals of it. */
  private static SortedSet<Integer> around(List<Integer> cluster, List<Onset> silences) {
    SortedSet<Integer> near = new TreeSet<>(cluster);
    long start = silences.get(cluster.get(0)).time();
    for (int side : new int[] {-1, 1}) {
      for (int i = cluster.get(0); i >= 0 && i < silences.size(); i += side) {
        long distance = Math.abs(silences.get(i).time() - start);
        if (distance > 2 * Onset.MAX_REACH) {
          break;
        } else if (distance <= 2 * silences.get(i).cadence()) {
          near.add(i);
        }
      }
    }
    return near;
  }

  private Incident incident(List<Onset> members) {
    return Incident.of(members, roster.commonAsset(signals(members)));
  }

  private static Set<String> signals(Collection<Onset> onsets) {
    return onsets.stream().map(Onset::signal).collect(Collectors.toSet());
  }
}
