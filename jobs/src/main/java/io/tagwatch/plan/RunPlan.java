package io.tagwatch.plan;

import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * What a run does, as every task is told.
 *
 * @param names of the signals, sorted
 * @param signals in the same order
 * @param calendar the runs of whole periods for which every signal gets an opinion
 * @param archive from the first sample of any signal to just past the last
 * @param window the periods outside which the run changes no row
 * @param stale the time that is to be judged again. It ends where the run's slice does, or never.
 * @param droppedFiles numbers of the files whose stored samples no longer count
 * @param firstCountedFile the run's counts are of the samples in files from this number on
 * @param partitions of the shuffle of chunks
 */
public record RunPlan(
    List<String> names,
    List<SignalPlan> signals,
    List<Span> calendar,
    Span archive,
    Span window,
    Span stale,
    Set<Integer> droppedFiles,
    int firstCountedFile,
    int partitions)
    implements Serializable {

  /** The signal's place in {@link #signals}; negative if it has none. */
  public int indexOf(String name) {
    return Collections.binarySearch(names, name);
  }

  public boolean hasPartners() {
    return signals.stream().anyMatch(signal -> !signal.partners().isEmpty());
  }

  public long blocks() {
    return signals.stream()
        .flatMap(signal -> signal.units().stream())
        .mapToLong(unit -> unit.blocks().size())
        .sum();
  }

  /** A run's later slices count the same files as its first. */
  public RunPlan countingFrom(int file) {
    return new RunPlan(
        names, signals, calendar, archive, window, stale, droppedFiles, file, partitions);
  }
}
