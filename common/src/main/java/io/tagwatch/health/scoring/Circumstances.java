package io.tagwatch.health.scoring;

import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.peers.moves.Acquittal;
import io.tagwatch.peers.moves.Dissent;
import io.tagwatch.series.Spans;
import java.util.List;

/**
 * What is known of a signal from outside its own readings.
 *
 * @param days what its peers say of its level, in time order
 * @param outages where its silence was that of many signals
 */
public record Circumstances(
    List<PeerDay> days,
    Acquittal acquittal,
    List<Dissent> dissent,
    Spans outages,
    Maintenance maintenance) {}
