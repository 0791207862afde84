package io.tagwatch.peers.drift;

import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.stats.RampFit;
import io.tagwatch.stats.Sparse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An open drift: follows its size, and fits its onset and shape while it is young. */
final class DriftTracker {
  /** The onset is sought so far before the detection: a slow drift takes months to show. */
  private static final long LOOK_BACK = 84 * Span.DAY;

  /** After this long, later data say nothing more about the onset. */
  private static final long SETTLED = 28 * Span.DAY;

  /** The size is the median of so many days, which one odd day cannot move. */
  private static final int SIZE_DAYS = 3;

  /** A rise that is over within this is an offset: a day's weather can blur a jump as much. */
  private static final long MAX_JUMP = 3 * Span.DAY;

  /**
   * A ramp must explain so much more than a jump. One that takes two weeks does; the weather before
   * a jump seldom does.
   */
  private static final double RAMP_ADVANTAGE = 1.04;

  /** A deviation is growing if the fitted rise lasts into the last so many days. */
  private static final long STILL_RISING = 3 * Span.DAY;

  private final Reference reference;
  private final DriftAlarm alarm;

  private final Span life;
  private final long detected;
  private List<PeerModel> witnesses;
  private Drift latest;
  private double peak;
  private double support;

  /**
   * The same as a value, which outlasts the term. The witnesses are indices of the reference's
   * models.
   */
  record Stored(
      Reference.Stored reference,
      double caution,
      List<Integer> witnesses,
      int sign,
      double size,
      boolean byGain,
      Span life,
      Drift latest,
      double peak,
      double support) {}

  /** Goes on from an earlier term. */
  static DriftTracker restored(Stored stored, PeerGroup group) {
    Reference reference = stored.reference.restored(group);
    DriftAlarm alarm =
        new DriftAlarm(
            reference,
            stored.caution,
            stored.witnesses.stream().map(reference.models()::get).toList(),
            stored.sign,
            stored.size,
            stored.byGain);
    DriftTracker tracker =
        new DriftTracker(alarm, stored.life, Periods.DAYS.indexOf(stored.latest.detected() - 1));
    tracker.latest = stored.latest;
    tracker.peak = stored.peak;
    tracker.support = stored.support;
    return tracker;
  }

  /** Takes the time in which the drift may have begun, and the day that showed it. */
  DriftTracker(DriftAlarm alarm, Span life, long day) {
    this.alarm = alarm;
    this.life = life;
    reference = alarm.reference();
    witnesses = alarm.accusers();
    detected = Periods.DAYS.at(day).end();
    latest =
        new Drift(
            Drift.Kind.OFFSET,
            detected,
            detected,
            detected,
            0,
            0,
            1,
            false,
            List.of(),
            reference.quorum() > 1,
            true);
  }

  Stored stored() {
    return new Stored(
        reference.stored(),
        alarm.caution(),
        witnesses.stream().map(reference.models()::indexOf).toList(),
        alarm.sign(),
        alarm.size(),
        alarm.byGain(),
        life,
        latest,
        peak,
        support);
  }

  DriftAlarm alarm() {
    return alarm;
  }

  Drift latest() {
    return latest;
  }

  Drift closedAt(long time) {
    return latest.closed(time, peak);
  }

  /** The drift as the days up to this one show it. */
  Accusation update(long day) {
    long end = Periods.DAYS.at(day).end();
    List<Testimony> all = alarm.testimonies(day);
    List<Testimony> upholding = all.stream().filter(alarm::isUpheldBy).toList();
    // The first to accuse are those whose own errors lean that way, so later ones join them.
    if (upholding.size() > witnesses.size()) {
      witnesses = upholding.stream().map(Testimony::model).toList();
    }
    double size = sizeOn(day);
    double deviation = Double.isNaN(size) ? latest.deviation() : size;
    peak = Math.abs(deviation) > Math.abs(peak) ? deviation : peak;
    ModelVote gainVote = reference.voteOnGain(day, DriftAlarm.WEEK, 1);
    double gain =
        gainVote.isCarried() ? StrictMath.exp(ModelVote.size(gainVote.accusers())) : latest.gain();
    Shape shape =
        end <= detected + SETTLED
            ? fit(end)
            : new Shape(latest.start(), latest.ratePerDay(), false);
    Drift.Kind kind =
        gain != 1 ? Drift.Kind.GAIN : shape.rate == 0 ? Drift.Kind.OFFSET : Drift.Kind.DRIFT;
    latest =
        new Drift(
            kind,
            shape.onset,
            detected,
            end,
            deviation,
            gain != 1 ? 0 : shape.rate,
            gain,
            shape.growing,
            witnesses.stream()
                .flatMap(model -> model.peers().stream())
                .map(Peer::name)
                .sorted()
                .toList(),
            latest.attributed(),
            true);
    List<Accusation.Model> models =
        upholding.stream()
            .map(one -> new Accusation.Model(one.model().slopes(), one.typical(), alarm.least(one)))
            .toList();
    support = Math.max(support, models.size() / Math.max(1.0, all.size()));
    return new Accusation(latest, models, support);
  }

  private double sizeOn(long day) {
    return Sparse.median(
        IntStream.range(0, SIZE_DAYS)
            .mapToDouble(
                back ->
                    Sparse.median(
                        witnesses.stream()
                            .mapToDouble(model -> model.on(day - back).level())
                            .toArray()))
            .toArray());
  }

  private record Shape(long onset, double rate, boolean growing) {}

  /**
   * Fits a jump or a ramp to the witnesses' median residual, or for a gain to their daily gains.
   */
  private Shape fit(long end) {
    Span seen = new Span(detected - LOOK_BACK, end).intersect(life);
    long step = alarm.byGain() ? Span.DAY : Span.HOUR;
    double[] series =
        medianOver(
            witnesses.stream()
                .map(model -> alarm.byGain() ? gains(model, seen) : model.residuals(seen))
                .toList());
    double size = Math.max(Math.abs(peak), alarm.size());
    int sign = alarm.sign();
    // An hour far from both no error and the whole error is a stop of the machine, and says
    // nothing.
    double reach = alarm.byGain() ? Double.POSITIVE_INFINITY : 1.5 * size;
    int[] known =
        IntStream.range(0, series.length)
            .filter(i -> Math.abs(sign * series[i] - size / 2) <= reach)
            .toArray();
    if (known.length < 2) {
      return new Shape(latest.start(), 0, false);
    }
    double[] values = Arrays.stream(known).mapToDouble(i -> sign * series[i]).toArray();
    RampFit fit = new RampFit(values, 0, values.length, 0, 1);
    int latestOnset =
        (int)
            Math.max(
                1,
                Arrays.stream(known).filter(i -> seen.start() + i * step < detected).count() - 1);
    RampFit.Shape ramp = fit.best(1, latestOnset);
    RampFit.Shape jump = fit.jump(1, latestOnset);
    RampFit.Shape best = ramp.gain() > RAMP_ADVANTAGE * jump.gain() ? ramp : jump;
    long from = seen.start() + known[best.from()] * step;
    long to = seen.start() + known[best.to()] * step;
    if (to - from <= MAX_JUMP || alarm.byGain()) {
      return new Shape(from + (to - from) / step / 2 * step, 0, false);
    }
    double rise =
        BinnedHistory.mean(values, best.to() - DailyResidual.HOURS / 2, values.length)
            - BinnedHistory.mean(values, 0, best.from());
    return new Shape(from, sign * rise * Span.DAY / (to - from), end - to <= STILL_RISING);
  }

  private static double[] gains(PeerModel model, Span days) {
    long first = Periods.DAYS.indexOf(days.start());
    return IntStream.range(0, (int) (days.length() / Span.DAY))
        .mapToDouble(i -> model.on(first + i).gain())
        .toArray();
  }

  private static double[] medianOver(List<double[]> series) {
    double[] medians = new double[series.get(0).length];
    double[] column = new double[series.size()];
    for (int i = 0; i < medians.length; i++) {
      for (int k = 0; k < column.length; k++) {
        column[k] = series.get(k)[i];
      }
      medians[i] = Sparse.median(column);
    }
    return medians;
  }
}
