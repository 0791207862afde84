package io.tagwatch.health.scoring;

import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.PeriodSums;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the tests of health have learnt of one signal from its periods so far. They add to it. */
public final class Baselines {
  final RollingBaseline impulses;
  final RollingBaseline largeImpulses;
  final RollingBaseline wildImpulses;
  final RollingBaseline ownChanges;
  final RollingBaseline spreads;

  /** By the start of each acceptance that fell on a day with a drift, the deviation on that day. */
  final SortedMap<Long, Double> accepted;

  /** The sums of the latest period with samples: a stored value holds until the next. */
  PeriodSums latest;

  /** The same as a value. */
  public record Stored(
      RollingBaseline.Stored impulses,
      RollingBaseline.Stored largeImpulses,
      RollingBaseline.Stored wildImpulses,
      RollingBaseline.Stored ownChanges,
      RollingBaseline.Stored spreads,
      SortedMap<Long, Double> accepted,
      PeriodSums latest) {
    public static final Stored NONE =
        new Stored(
            RollingBaseline.Stored.NONE,
            RollingBaseline.Stored.NONE,
            RollingBaseline.Stored.NONE,
            RollingBaseline.Stored.NONE,
            RollingBaseline.Stored.NONE,
            Collections.emptySortedMap(),
            PeriodSums.ofBad(0));
  }

  public Baselines(Stored stored, HealthSettings settings) {
    long memory = settings.memoryMicros();
    impulses = new RollingBaseline(memory, stored.impulses);
    largeImpulses = new RollingBaseline(memory, stored.largeImpulses);
    wildImpulses = new RollingBaseline(memory, stored.wildImpulses);
    ownChanges = new RollingBaseline(memory, stored.ownChanges);
    spreads = new RollingBaseline(memory, stored.spreads);
    accepted = new TreeMap<>(stored.accepted);
    latest = stored.latest;
  }

  public Stored stored() {
    return new Stored(
        impulses.stored(),
        largeImpulses.stored(),
        wildImpulses.stored(),
        ownChanges.stored(),
        spreads.stored(),
        new TreeMap<>(accepted),
        latest);
  }
}
