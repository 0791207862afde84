package io.tagwatch.pack;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Where one input file has samples of one signal, in about a thousandth of their size.
 *
 * <p>A <em>mark</em> is a sample time whose hash falls in a fixed 1 in {@value #SAMPLES_PER_MARK}
 * of its range. Distinct marks measure the distinct samples in a span, however often and in
 * whatever files each was delivered, which a count cannot.
 *
 * <p>Stored layout: file number, count, runs, number of marks, each mark as the time since the one
 * before. Format 2 goes on with the number of days, and for each {@link DaySum} its first time as
 * the time since the one before, its count and its digest; and then with the hours.
 */
public final class Coverage {
  public static final int SAMPLES_PER_MARK = 2048;

  private final int file;
  private final long count;
  private final Spans runs;
  private final long[] marks;
  private final List<DaySum> days;
  private final Spans hours;

  private Coverage(int file, long count, Spans runs, long[] marks, List<DaySum> days, Spans hours) {
    this.hours = hours;
    this.file = file;
    this.count = count;
    this.runs = runs;
    this.marks = marks;
    this.days = days;
  }

  public static List<Coverage> readAll(byte[] bytes) {
    return readAll(bytes, true);
  }

  /** Reads the layout of format 1, which has no sums, and whose runs stand in for its hours. */
  public static List<Coverage> readAllWithoutDays(byte[] bytes) {
    return readAll(bytes, false);
  }

  private static List<Coverage> readAll(byte[] bytes, boolean formatTwo) {
    List<Coverage> all = new ArrayList<>();
    ByteReader in = new ByteReader(bytes);
    while (in.hasMore()) {
      int file = in.size();
      long count = in.count();
      Spans runs = in.spans();
      long[] marks = readMarks(in);
      all.add(
          formatTwo
              ? new Coverage(file, count, runs, marks, readDays(in), in.spans())
              : new Coverage(file, count, runs, marks, List.of(), runs.covering(Periods.HOURS)));
    }
    return all;
  }

  private static List<DaySum> readDays(ByteReader in) {
    List<DaySum> days = new ArrayList<>();
    long first = 0;
    for (int left = in.size(); left > 0; left--) {
      first += in.time();
      days.add(new DaySum(first, in.count(), in.count()));
    }
    return days;
  }

  public static byte[] writeAll(List<Coverage> all) {
    ByteWriter out = new ByteWriter();
    for (Coverage coverage : all) {
      out.count(coverage.file).count(coverage.count).spans(coverage.runs);
      writeMarks(coverage.marks, out);
      out.count(coverage.days.size());
      long previous = 0;
      for (DaySum sum : coverage.days) {
        out.time(sum.first() - previous).count(sum.count()).count(sum.digest());
        previous = sum.first();
      }
      out.spans(coverage.hours);
    }
    return out.toBytes();
  }

  public static void writeMarks(long[] marks, ByteWriter out) {
    out.count(marks.length);
    long previous = 0;
    for (long mark : marks) {
      out.time(mark - previous);
      previous = mark;
    }
  }

  public static long[] readMarks(ByteReader in) {
    long[] marks = new long[in.size()];
    for (int i = 0; i < marks.length; i++) {
      marks[i] = (i == 0 ? 0 : marks[i - 1]) + in.time();
    }
    return marks;
  }

  /** The distinct marks of all, in order. */
  public static long[] marksOf(List<Coverage> all) {
    return marksOf(new long[0], all);
  }

  /** The same, together with some others. */
  public static long[] marksOf(long[] others, List<Coverage> all) {
    LongStream theirs = all.stream().flatMapToLong(one -> Arrays.stream(one.marks));
    return distinct(LongStream.concat(Arrays.stream(others), theirs).toArray());
  }

  public static Spans runsOf(List<Coverage> all) {
    return Spans.union(all.stream().map(Coverage::runs).toList());
  }

  /** The whole hours in which any of them has a sample. */
  public static Spans hoursOf(List<Coverage> all) {
    return Spans.union(all.stream().map(one -> one.hours).toList());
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

  /** The sums of the days that have samples, in order; none if format 1 stored this coverage. */
  public List<DaySum> days() {
    return days;
  }

  /**
   * What lies before {@code cut}. Of a part, the count is only a lower bound, the last run may end
   * after its last sample, and there are no sums.
   */
  public Coverage before(long cut) {
    if (runs.hull().end() <= cut) {
      return this;
    }
    List<DaySum> begun = days.stream().filter(sum -> sum.first() < cut).toList();
    long end = begun.isEmpty() ? cut : Math.min(cut, begun.get(begun.size() - 1).day().end());
    Spans kept = runs.within(new Span(Span.ALL.start(), end));
    long whole =
        begun.stream().filter(sum -> sum.day().end() <= cut).mapToLong(DaySum::count).sum();
    long[] earlier = Arrays.stream(marks).filter(mark -> mark < cut).toArray();
    return new Coverage(
        file,
        kept.isEmpty() ? 0 : Math.max(1, whole),
        kept,
        earlier,
        List.of(),
        hours.within(kept.hull()).covering(Periods.HOURS));
  }

  static boolean isMark(long time) {
    return (hash(time) >>> 53) == 0;
  }

  /**
   * The finaliser of SplitMix64. Block edges and so all results follow from it: never change it.
   */
  private static long hash(long bits) {
    long hash = bits + 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
    return hash;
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
    private static final long TIME_FACTOR = 0xD6E8FEB86659FD93L;
    private static final long STATE_FACTOR = 0xA0761D6478BD642FL;

    private final List<Span> runs = new ArrayList<>(1);
    private final List<Long> marks = new ArrayList<>(0);
    private final SortedMap<Long, DaySum> days = new TreeMap<>();
    private final List<Span> hours = new ArrayList<>(1);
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
      for (int from = 0, to; from < samples.size; from = to) {
        Span day = Periods.DAYS.containing(times[from]);
        to = samples.indexAt(day.end());
        days.merge(day.start(), sum(samples, from, to), DaySum::plus);
      }
      addHours(samples);
      count += samples.size;
    }

    private void addHours(SampleBuffer samples) {
      for (int from = 0, to = 0; from < samples.size; from = to) {
        Span first = Periods.HOURS.containing(samples.times[from]);
        long end = first.start();
        for (;
            to < samples.size && samples.times[to] < end + Span.HOUR;
            to = samples.indexAt(end)) {
          end += Span.HOUR;
        }
        hours.add(new Span(first.start(), end));
      }
    }

    private static DaySum sum(SampleBuffer samples, int from, int to) {
      long digest = 0;
      for (int i = from; i < to; i++) {
        long value = Double.doubleToLongBits(samples.values[i]);
        long state = ((long) Objects.hashCode(samples.word(i)) << Byte.SIZE) + samples.status[i];
        // One mix a sample, as every sample of every file passes here. Odd factors lose no bits.
        long mixed = hash((samples.times[i] * TIME_FACTOR + state) * STATE_FACTOR + value);
        digest += mixed ^ (mixed >>> Integer.SIZE);
      }
      return new DaySum(samples.times[from], to - from, digest);
    }

    Coverage build(int file, Periods periods) {
      List<Span> bridged = new ArrayList<>(new Spans(runs).list());
      for (int i = bridged.size() - 1; i > 0; i--) {
        Span hole = new Span(bridged.get(i - 1).end(), bridged.get(i).start());
        if (periods.containing(hole.end()).start() <= periods.containing(hole.start() - 1).end()) {
          bridged.add(hole);
        }
      }
      long[] all = marks.stream().flatMapToLong(LongStream::of).toArray();
      return new Coverage(
          file,
          count,
          new Spans(bridged),
          distinct(all),
          List.copyOf(days.values()),
          new Spans(hours));
    }
  }
}
