package io.tagwatch.peers;

import io.tagwatch.peers.search.Candidate;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import io.tagwatch.series.Terms;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A witness of a signal over a span.
 *
 * @param correlation of their moves when it was last chosen; NaN if it could be chance
 * @param byLevel whether it helped to predict the signal
 * @param byMoves whether it was asked about steps, noise, spikes and rests
 */
public record PeerSpan(
    String peer,
    Span span,
    Candidate.Source source,
    double correlation,
    boolean byLevel,
    boolean byMoves)
    implements Serializable {

  /** From a time to the end of its term. */
  static PeerSpan of(Peer peer, long from, Term term, boolean byLevel, boolean byMoves) {
    double correlation = peer.correlation() == 0 ? Double.NaN : peer.correlation();
    return new PeerSpan(
        peer.name(),
        new Span(from, term.span().end()),
        peer.candidate().source(),
        correlation,
        byLevel,
        byMoves);
  }

  /**
   * Joins the spans of each peer that end in the same term or in successive ones, and sorts them by
   * time.
   */
  public static List<PeerSpan> joined(List<PeerSpan> parts) {
    List<PeerSpan> joined = new ArrayList<>();
    Comparator<PeerSpan> byTime = Comparator.comparingLong(part -> part.span.start());
    for (PeerSpan part :
        parts.stream()
            .sorted(Comparator.comparing(PeerSpan::peer).thenComparing(byTime))
            .toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && joined.get(last).goesOnIn(part)) {
        joined.set(last, joined.get(last).join(part));
      } else {
        joined.add(part);
      }
    }
    joined.sort(byTime);
    return joined;
  }

  private boolean goesOnIn(PeerSpan next) {
    return peer.equals(next.peer) && next.span.start() - span.end() < Terms.LENGTH;
  }

  private PeerSpan join(PeerSpan next) {
    return new PeerSpan(
        peer,
        new Span(span.start(), Math.max(span.end(), next.span.end())),
        source,
        next.byMoves || !byMoves ? next.correlation : correlation,
        byLevel || next.byLevel,
        byMoves || next.byMoves);
  }
}
