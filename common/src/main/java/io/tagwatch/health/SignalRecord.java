package io.tagwatch.health;

import java.io.Serializable;
import java.util.List;

/** The judgement of one signal's whole history. Each list is in time order. */
public record SignalRecord(
    List<DataFault> faults,
    List<PeriodStatistics> statistics,
    List<PeriodImpulses> impulses,
    List<PeriodHealth> health)
    implements Serializable {}
