package io.tagwatch.peers;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.faults.Rest;
import io.tagwatch.health.scoring.Symptoms;
import io.tagwatch.peers.drift.DriftFindings;
import io.tagwatch.peers.moves.Acquittal;
import io.tagwatch.peers.moves.Dissent;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a signal's peers say of it in one term. */
public record PeerFindings(
    List<PeerSpan> peers,
    DriftFindings drifts,
    SignalEvents events,
    Acquittal acquittal,
    List<Dissent> dissent)
    implements Serializable {

  /** Of a signal that was held against no other. */
  public static PeerFindings alone(SignalEvents events) {
    return new PeerFindings(List.of(), DriftFindings.NONE, events, Acquittal.NONE, List.of());
  }

  /**
   * Without the changes to and from a value that the sensor has failed to more than once. That is
   * its error code, and a fault.
   */
  public PeerFindings withoutChangesToCodes(Symptoms symptoms) {
    Map<Double, List<Span>> failures =
        symptoms.rests().stream()
            .filter(
                rest ->
                    rest.cause() == Rest.Cause.FROZEN && !acquittal.rests().overlaps(rest.span()))
            .collect(
                Collectors.groupingBy(
                    Rest::value, Collectors.mapping(Rest::span, Collectors.toList())));
    failures.values().removeIf(spans -> spans.size() < 2);
    Set<Long> gone = new HashSet<>();
    for (ChangePoint change : events.points()) {
      Span span = new Span(change.time() - 1, change.end() + 1);
      if (Stream.of(change.before(), change.after())
          .flatMap(level -> failures.getOrDefault(level, List.of()).stream())
          .anyMatch(span::overlaps)) {
        gone.add(change.time());
      }
    }
    return new PeerFindings(
        peers, drifts, events.where(time -> !gone.contains(time)), acquittal, dissent);
  }
}
