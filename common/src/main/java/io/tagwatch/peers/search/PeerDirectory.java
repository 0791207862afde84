package io.tagwatch.peers.search;

import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.bins.SensorHistory;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The signals that one task can see, with what they have in common. For use by one thread. */
public final class PeerDirectory {
  /** About 60 MB. */
  private static final int MAX_CACHED = 2048;

  private final Map<String, SensorHistory> sensors = new HashMap<>();
  private final Map<Key, Innovations> cached = new LinkedHashMap<>(16, 0.75f, true);

  private record Key(String signal, long term, Span window) {}

  public PeerDirectory(Collection<SensorHistory> sensors) {
    sensors.forEach(sensor -> this.sensors.put(sensor.name(), sensor));
  }

  /** A signal that is not there has no bins. */
  BinnedSensor seenIn(Term term, String name) {
    SensorHistory sensor = sensors.get(name);
    return (sensor == null ? SensorHistory.empty(name) : sensor).seenIn(term);
  }

  Innovations innovations(BinnedSensor sensor, Term term, Span window) {
    Innovations innovations =
        cached.computeIfAbsent(
            new Key(sensor.name(), term.epoch(), window),
            key -> new Innovations(sensor.bins().levels(window)));
    if (cached.size() > MAX_CACHED) {
      cached.remove(cached.keySet().iterator().next());
    }
    return innovations;
  }
}
