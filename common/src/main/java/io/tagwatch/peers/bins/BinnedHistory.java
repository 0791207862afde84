package io.tagwatch.peers.bins;

import static io.tagwatch.peers.bins.PieceBins.WIDTH;

import io.tagwatch.prepare.Circle;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Search;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One signal's quarter-hour bins and hours as far as a term sees them: all that its peers know of
 * it. Arrays that are asked for over a span have one element a bin, or an hour, and NaN where
 * nothing is known. Such a span must start and end on a bin, or an hour.
 */
public final class BinnedHistory {
  public static final int PER_DAY = (int) (Span.DAY / WIDTH);

  private final BinnedDays all;
  private final Spans frozen;

  /** Indices of days: the first seen, the first seen in quarter-hours, and one past the last. */
  private final int first;

  private final int firstInFull;
  private final int end;

  /**
   * Takes whole days.
   *
   * @param inFullFrom from when on it sees quarter-hours
   * @param frozen where the signal has a roughness, but no level that could be believed
   */
  public BinnedHistory(BinnedDays all, Span view, long inFullFrom, Spans frozen) {
    this.all = all;
    this.frozen = frozen;
    first = indexAt(view.start());
    firstInFull = Math.max(all.firstInFull, indexAt(inFullFrom));
    end = indexAt(view.end());
  }

  /** The UTC days that have a bin, counted from 1970, in order. */
  public long[] days() {
    return Arrays.copyOfRange(all.days, first, end);
  }

  /** Those of them that start in a span. */
  public long[] daysIn(Span span) {
    return Arrays.stream(all.days, first, end)
        .filter(day -> span.contains(day * Span.DAY))
        .toArray();
  }

  /** Each bin's mean. Frozen readings have none. */
  public double[] levels(Span span) {
    return means(span, WIDTH, all.offsets, all.firstInFull, firstInFull);
  }

  /** Each bin's mean less that of the bin before; for an angle, the shorter way round. */
  public double[] moves(Span span) {
    double[] levels = levels(new Span(span.start() - WIDTH, span.end()));
    Circle circle = new Circle(period(), 0);
    double[] moves = new double[levels.length - 1];
    Arrays.setAll(moves, i -> circle.shortest(levels[i + 1] - levels[i]));
    return moves;
  }

  public boolean isAngle() {
    return period() > 0;
  }

  /** Each hour's mean. One with frozen readings has none. */
  public double[] hours(Span span) {
    return means(span, Span.HOUR, all.hours, 0, first);
  }

  /** The greatest distance in each bin of a sample from the mean of its neighbours. */
  public double[] roughness(Span span) {
    return whereKnown(span, at -> PieceBins.expand(all.roughness[at]));
  }

  /** The number of impulses in each bin, up to 255. */
  public double[] impulses(Span span) {
    return whereKnown(span, at -> all.impulses[at] & 0xFF);
  }

  /** The mean of the known values in each whole run of {@code width}; NaN where none is known. */
  public static double[] means(double[] values, int width) {
    double[] means = new double[values.length / width];
    Arrays.setAll(means, i -> mean(values, i * width, (i + 1) * width));
    return means;
  }

  /** The mean of the known values in {@code [from, to)}, which may reach beyond the array. */
  public static double mean(double[] values, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, from); i < Math.min(to, values.length); i++) {
      if (!Double.isNaN(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }

  private double period() {
    float period = 0;
    for (int day = first; day < end; day++) {
      period = all.periods[day] > period ? all.periods[day] : period;
    }
    return period;
  }

  private int indexAt(long time) {
    return Search.firstFrom(all.days, Periods.DAYS.indexOf(time));
  }

  /** Copies a run of one day's elements, counted from the day's first, into an array. */
  private interface Run {
    void copy(int day, int from, double[] into, int at, int count);
  }

  private double[] read(Span span, long width, int firstDay, Run run) {
    int perDay = (int) (Span.DAY / width);
    double[] values = new double[(int) (span.length() / width)];
    Arrays.fill(values, Double.NaN);
    for (int day = Math.max(firstDay, indexAt(span.start()));
        day < end && all.days[day] * Span.DAY < span.end();
        day++) {
      int shift = (int) ((all.days[day] * Span.DAY - span.start()) / width);
      int skipped = Math.max(0, -shift);
      run.copy(
          day, skipped, values, shift + skipped, Math.min(perDay, values.length - shift) - skipped);
    }
    return values;
  }

  /** Takes offsets that start with the day {@code origin}. */
  private double[] means(Span span, long width, float[] offsets, int origin, int firstDay) {
    int perDay = (int) (Span.DAY / width);
    double[] means =
        read(
            span,
            width,
            firstDay,
            (day, from, into, at, count) -> {
              int start = (day - origin) * perDay + from;
              for (int i = 0; i < count; i++) {
                into[at + i] = all.bases[day] + offsets[start + i];
              }
            });
    if (frozen.overlaps(span)) {
      for (Span part : frozen.within(span).list()) {
        int to = (int) ((part.end() - span.start() + width - 1) / width);
        Arrays.fill(means, (int) ((part.start() - span.start()) / width), to, Double.NaN);
      }
    }
    return means;
  }

  private double[] whereKnown(Span span, IntToDoubleFunction bin) {
    return read(
        span,
        WIDTH,
        firstInFull,
        (day, from, into, at, count) -> {
          int start = (day - all.firstInFull) * PER_DAY + from;
          for (int i = 0; i < count; i++) {
            into[at + i] =
                Float.isNaN(all.offsets[start + i]) ? Double.NaN : bin.applyAsDouble(start + i);
          }
        });
  }
}
