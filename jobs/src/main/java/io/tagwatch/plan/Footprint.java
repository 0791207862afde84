package io.tagwatch.plan;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All that the driver knows of where samples lie: something by time, by signal and by file, and
 * nothing by two of them. An <em>extent</em> runs from a first sample to just past the last, and
 * has length zero if there is none.
 *
 * <p>Stored layout: the hours; the periods; the number of signals, and each one's name and extent;
 * the number of files, and each one's number and extent. An extent is its start and its length.
 */
final class Footprint implements Serializable {
  static final Span NO_SAMPLES = Spans.NONE.hull();

  private static final long serialVersionUID = 1L;

  private Spans hours = Spans.NONE;
  private Spans periods = Spans.NONE;
  private final TreeMap<String, Span> signals = new TreeMap<>();
  private final TreeMap<Integer, Span> files = new TreeMap<>();

  /** The whole hours in which any signal has a sample. */
  Spans hours() {
    return hours;
  }

  /** Likewise the whole periods. */
  Spans periods() {
    return periods;
  }

  /** The extent of each signal that a file names. */
  SortedMap<String, Span> signals() {
    return signals;
  }

  /**
   * The extent of each file that names a signal. In a ledger, that of a file without samples lies
   * where the archive ended when it came, which gives it a volume.
   */
  SortedMap<Integer, Span> files() {
    return files;
  }

  Span extentOf(String signal) {
    return signals.getOrDefault(signal, NO_SAMPLES);
  }

  /** The extent of all signals together. */
  Span archive() {
    return new Spans(List.copyOf(signals.values())).hull();
  }

  void addSignal(String name, MergedCoverage coverage, Periods cut) {
    if (coverage.named) {
      addExtent(name, coverage.runs.hull());
      addTimes(coverage.hours, coverage.runs.covering(cut));
    }
  }

  void addExtent(String signal, Span extent) {
    signals.merge(signal, extent, Footprint::hull);
  }

  void addFile(int number, Span extent) {
    files.merge(number, extent, Footprint::hull);
  }

  void addTimes(Spans moreHours, Spans morePeriods) {
    hours = union(hours, moreHours);
    periods = union(periods, morePeriods);
  }

  void addAll(Footprint other) {
    addTimes(other.hours, other.periods);
    other.signals.forEach(this::addExtent);
    other.files.forEach(this::addFile);
  }

  void writeTo(ByteWriter out) {
    out.spans(hours).spans(periods).count(signals.size());
    signals.forEach((name, extent) -> out.text(name).time(extent.start()).time(extent.length()));
    out.count(files.size());
    files.forEach((number, extent) -> out.count(number).time(extent.start()).time(extent.length()));
  }

  static Footprint read(ByteReader in) {
    Footprint footprint = new Footprint();
    footprint.addTimes(in.spans(), in.spans());
    for (int left = in.size(); left > 0; left--) {
      footprint.addExtent(in.text(), readExtent(in));
    }
    for (int left = in.size(); left > 0; left--) {
      footprint.addFile(in.size(), readExtent(in));
    }
    return footprint;
  }

  /** The extent of two sets of samples together. */
  static Span hull(Span one, Span other) {
    return new Spans(List.of(one, other)).hull();
  }

  /** The time of the first sample; the end of time if there is none. */
  static long firstSample(Span extent) {
    return extent.length() == 0 ? Span.ALL.end() : extent.start();
  }

  private static Span readExtent(ByteReader in) {
    long start = in.time();
    return new Span(start, start + in.time());
  }

  /** Most signals add nothing, and finding that out does not copy {@code all}. */
  private static Spans union(Spans all, Spans more) {
    return more.minus(all).isEmpty() ? all : all.plus(more);
  }
}
