package io.tagwatch.pack;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Where one input file has samples of one signal, in about a thousandth of their size.
 *
 * <p>A <em>mark</em> is a sample time whose hash falls in a fixed 1 in {@value #SAMPLES_PER_MARK}
 * of its range. Distinct marks measure the distinct samples in a span, however often and in
 * whatever files each was delivered, which a count cannot.
 *
 * <p>Stored layout: file number, count, runs, number of marks, each mark as the time since the one
 * before.
 */
public final class Coverage {
  public static final int SAMPLES_PER_MARK = 2048;

  private final int file;
  private final long count;
  private final Spans runs;
  private final long[] marks;

  private Coverage(int file, long count, Spans runs, long[] marks) {
    this.file = file;
    this.count = count;
    this.runs = runs;
    this.marks = marks;
  }

  public static List<Coverage> readAll(byte[] bytes) {
    List<Coverage> all = new ArrayList<>();
    ByteReader in = new ByteReader(bytes);
    while (in.hasMore()) {
      int file = in.size();
      long count = in.count();
      Spans runs = in.spans();
      long[] marks = new long[in.size()];
      for (int i = 0; i < marks.length; i++) {
        marks[i] = (i == 0 ? 0 : marks[i - 1]) + in.time();
      }
      all.add(new Coverage(file, count, runs, marks));
    }
    return all;
  }

  public static byte[] writeAll(List<Coverage> all) {
    ByteWriter out = new ByteWriter();
    for (Coverage coverage : all) {
      out.count(coverage.file).count(coverage.count).spans(coverage.runs);
      out.count(coverage.marks.length);
      long previous = 0;
      for (long mark : coverage.marks) {
        out.time(mark - previous);
        previous = mark;
      }
    }
    return out.toBytes();
  }

  /** The distinct marks of all, in order. */
  public static long[] marksOf(List<Coverage> all) {
    return distinct(all.stream().flatMapToLong(one -> Arrays.stream(one.marks)).toArray());
  }

  public static Spans runsOf(List<Coverage> all) {
    return Spans.union(all.stream().map(Coverage::runs).toList());
  }

  public int file() {
    return file;
  }

  /** Samples in the file, repeats included. */
  public long count() {
    return count;
  }

  /** Spans that hold all samples, start and end with one, and take in no period without one. */
  public Spans runs() {
    return runs;
  }

  /**
   * The finaliser of SplitMix64. Block edges and so all results follow from it: never change it.
   */
  static boolean isMark(long time) {
    long hash = time + 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
    return (hash >>> 53) == 0;
  }

  private static long[] distinct(long[] values) {
    Arrays.sort(values);
    int kept = 0;
    for (long value : values) {
      if (kept == 0 || values[kept - 1] != value) {
        values[kept++] = value;
      }
    }
    return Arrays.copyOf(values, kept);
  }

  /** Gathers the coverage of sorted batches of samples. */
  static final class Builder {
    private final List<Span> runs = new ArrayList<>(1);
    private final List<Long> marks = new ArrayList<>(0);
    private long count;

    void add(SampleBuffer samples, Periods periods) {
      long[] times = samples.times;
      for (int i = 0; i < samples.size; i++) {
        if (isMark(times[i])) {
          marks.add(times[i]);
        }
      }
      for (int from = 0, to; from < samples.size; from = to) {
        to = samples.indexAt(periods.containing(times[from]).end());
        runs.add(new Span(times[from], times[to - 1] + 1));
      }
      count += samples.size;
    }

    Coverage build(int file, Periods periods) {
      List<Span> bridged = new ArrayList<>(new Spans(runs).list());
      for (int i = bridged.size() - 1; i > 0; i--) {
        Span hole = new Span(bridged.get(i - 1).end(), bridged.get(i).start());
        if (periods.indexOf(hole.end()) - periods.indexOf(hole.start() - 1) <= 1) {
          bridged.add(hole);
        }
      }
      long[] all = marks.stream().flatMapToLong(LongStream::of).toArray();
      return new Coverage(file, count, new Spans(bridged), distinct(all));
    }
  }
}
