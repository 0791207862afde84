package io.tagwatch.health.scoring;

import io.tagwatch.health.DataFault;
import io.tagwatch.health.PeriodHealth;
import io.tagwatch.health.evidence.PeriodStatistics;
import java.io.Serializable;
import java.util.List;

/** The evaluation of one signal over some periods. Each list is in time order. */
public record SignalRecord(
    List<DataFault> faults,
    List<PeriodStatistics> statistics,
    List<PeriodImpulses> impulses,
    List<PeriodHealth> health)
    implements Serializable {}
