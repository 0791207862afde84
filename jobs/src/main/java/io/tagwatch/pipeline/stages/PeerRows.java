package io.tagwatch.pipeline.stages;

import io.tagwatch.incidents.Incident;
import io.tagwatch.peers.PeerSpan;
import io.tagwatch.peers.drift.Drift;
import io.tagwatch.peers.drift.DriftFindings;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.results.Row;
import io.tagwatch.results.Table;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.List;

/** The rows of the tables that judging signals by one another adds. */
public final class PeerRows {
  private PeerRows() {}

  /** Days are whole, so spans are cut to the archive's. */
  public static List<Row> of(
      String signal, List<PeerSpan> peers, DriftFindings found, Span archive) {
    List<Row> rows = new ArrayList<>();
    peers.forEach(peer -> rows.add(peer(signal, peer, peer.span().intersect(archive))));
    found.drifts().forEach(drift -> rows.add(drift(signal, drift, archive.end())));
    found.days().stream()
        .filter(day -> day.witnesses() > 0)
        .forEach(day -> rows.add(residual(signal, day)));
    return rows;
  }

  private static Row peer(String signal, PeerSpan peer, Span span) {
    return Row.of(
        Table.PEERS,
        signal,
        peer.peer(),
        span.start(),
        span.end(),
        peer.source().label(),
        peer.correlation(),
        peer.byLevel(),
        peer.byMoves());
  }

  private static Row drift(String signal, Drift drift, long last) {
    return Row.of(
        Table.DRIFTS,
        signal,
        drift.kind().label(),
        drift.start(),
        Math.min(last, drift.detected()),
        Math.min(last, drift.end()),
        drift.deviation(),
        drift.ratePerDay(),
        drift.peers().toArray(String[]::new),
        drift.open(),
        drift.kind() == Drift.Kind.GAIN ? drift.gain() : Double.NaN,
        drift.attributed());
  }

  private static Row residual(String signal, PeerDay day) {
    return Row.of(
        Table.RESIDUALS,
        signal,
        day.span().start(),
        day.span().end(),
        day.prediction() + day.residual(),
        day.prediction(),
        day.residual(),
        day.limit(),
        (long) day.witnesses());
  }

  static Row incident(Incident incident) {
    return Row.of(
        Table.INCIDENTS,
        incident.id(),
        incident.kind().label(),
        incident.span().start(),
        incident.span().end(),
        incident.asset().isEmpty() ? null : incident.asset(),
        incident.signals(),
        incident.firstSignal(),
        incident.summary());
  }
}
