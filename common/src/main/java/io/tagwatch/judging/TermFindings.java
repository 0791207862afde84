package io.tagwatch.judging;

import io.tagwatch.peers.PeerAnalysis;
import io.tagwatch.peers.PeerFindings;
import io.tagwatch.peers.moves.SignalEvents;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a signal's own history and its peers say of one term.
 *
 * @param before what was handed on to the peers' term, if it is a checkpoint
 */
public record TermFindings(
    SoloFindings solo, PeerFindings peers, PeerAnalysis.@Nullable State before) {
  /** Those in and around the term, with their origins. */
  SignalEvents events() {
    return SignalEvents.union(List.of(peers.events(), solo.inherited()));
  }
}
