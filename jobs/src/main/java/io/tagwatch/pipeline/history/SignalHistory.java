package io.tagwatch.pipeline.history;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.moves.PairEvent;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.series.Terms;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/**
 * What is kept of one signal's past, or of a part of it, so that it can be judged again after its
 * samples are gone. It is shuffled as one page, and stored as one for each fortnight (in format 1,
 * one for all): the signal's name, and the pieces of evidence as {@link PeriodEvidence#write} has
 * them. Format 2 goes on with the pieces' bins as {@link PieceBins} has them, and then both lists
 * of events as {@link EventLayout} does. The rest of the page is {@link StateChange}s.
 *
 * @param events its changes, with no origins yet, and the verdicts on samples of its partners
 * @param inherited the events that format 1 had judged, which have no bins and keep their origins
 * @param states the words of those of its changes that have any
 */
public record SignalHistory(
    String signal,
    List<PeriodEvidence> evidence,
    List<PieceBins> bins,
    SignalEvents events,
    SignalEvents inherited,
    List<StateChange> states) {

  public static SignalHistory fromPage(byte[] page) {
    ByteReader in = new ByteReader(page);
    String signal = in.text();
    byte[] pieces = in.bytes();
    List<PeriodEvidence> evidence =
        PieceLists.read(
            pieces, in.hasMore() ? PeriodEvidence::read : PeriodEvidence::readFormatOne);
    return in.hasMore()
        ? new SignalHistory(
            signal,
            evidence,
            PieceLists.read(in.bytes(), PieceBins::read),
            EventLayout.read(in),
            EventLayout.read(in),
            StateChange.readAll(in))
        : new SignalHistory(
            signal, evidence, List.of(), SignalEvents.NONE, SignalEvents.NONE, List.of());
  }

  public byte[] toPage() {
    ByteWriter out = new ByteWriter().text(signal);
    out.bytes(PieceLists.write(evidence, PeriodEvidence::write))
        .bytes(PieceLists.write(bins, PieceBins::write));
    EventLayout.write(events, out);
    EventLayout.write(inherited, out);
    StateChange.writeAll(states, out);
    return out.toBytes();
  }

  /** Joins parts that do not overlap, in any order. */
  public static SignalHistory union(String signal, List<SignalHistory> parts) {
    return new SignalHistory(
        signal,
        parts.stream()
            .flatMap(part -> part.evidence.stream())
            .sorted(Comparator.comparingLong(piece -> piece.span().start()))
            .toList(),
        parts.stream()
            .flatMap(part -> part.bins.stream())
            .sorted(Comparator.comparingLong(piece -> piece.span().start()))
            .toList(),
        SignalEvents.union(parts.stream().map(SignalHistory::events).toList()),
        SignalEvents.union(parts.stream().map(SignalHistory::inherited).toList()),
        parts.stream().flatMap(part -> part.states.stream()).sorted(StateChange.BY_TIME).toList());
  }

  /** The pieces that start at the times that pass a test, and the events at those times. */
  public SignalHistory where(LongPredicate kept) {
    return new SignalHistory(
        signal,
        evidence.stream().filter(piece -> kept.test(piece.span().start())).toList(),
        bins.stream().filter(piece -> kept.test(piece.span().start())).toList(),
        events.where(kept),
        inherited.where(kept),
        states.stream().filter(change -> kept.test(change.time())).toList());
  }

  /** The fortnights in which it has anything, counted from 1970. */
  public long[] fortnights() {
    SignalEvents all = SignalEvents.union(List.of(events, inherited));
    return Stream.of(
            evidence.stream().map(piece -> piece.span().start()),
            all.points().stream().map(ChangePoint::time),
            all.pairEvents().stream().map(PairEvent::time))
        .flatMapToLong(times -> times.mapToLong(Terms.FORTNIGHTS::indexOf))
        .distinct()
        .toArray();
  }

  public SignalHistory withEvents(SignalEvents replaced) {
    return new SignalHistory(signal, evidence, bins, replaced, inherited, states);
  }
}
