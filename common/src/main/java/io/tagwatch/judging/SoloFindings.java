package io.tagwatch.judging;

import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.health.scoring.Symptoms;
import io.tagwatch.peers.moves.SignalEvents;
import io.tagwatch.series.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a signal's own history says of one term, in whose view it has samples.
 *
 * @param extent from its first sample to just past the last in view
 * @param pieces those in and around the term, as are the events
 * @param inherited the events that keep their origins
 * @param before what was handed on to the term, if it is a checkpoint
 */
public record SoloFindings(
    Span extent,
    Symptoms symptoms,
    List<PeriodEvidence> pieces,
    SignalEvents events,
    SignalEvents inherited,
    Checkpoint.@Nullable Solo before) {}
