package io.tagwatch.peers.drift;

import io.tagwatch.peers.search.Peer;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * On-line calibration monitoring of one signal: goes through its days of a term in order, and holds
 * each against references that were fitted on earlier ones.
 */
public final class DriftMonitor {
  /** The older reference has seen less of the present season, so its limits are this much wider. */
  private static final double OLDER_CAUTION = 1.5;

  /** A drift that is neither seen nor refuted is closed after so many days with data. */
  private static final int MAX_DAYS_UNSEEN = 14;

  private final PeerGroup group;
  private final double tolerance;
  private final ObjLongConsumer<Peer> serving;
  private final List<PeerDay> days = new ArrayList<>();
  private final List<Drift> drifts = new ArrayList<>();
  private @Nullable ReferenceSchedule schedule;
  private @Nullable DriftTracker open;
  private int unseen;
  private int calibrations;
  private long lastDriftEnd;

  /**
   * What one term hands on to the next.
   *
   * @param schedule null until there is a day with data since the last calibration
   * @param calibrations how many have begun
   */
  public record State(
      ReferenceSchedule.@Nullable Stored schedule,
      DriftTracker.@Nullable Stored open,
      int unseen,
      int calibrations,
      long lastDriftEnd) {
    public static final State NONE = new State(null, null, 0, 0, Span.ALL.start());

    /** The signals in its models. */
    public Stream<String> peers() {
      return Stream.concat(
              schedule == null ? Stream.empty() : schedule.references().stream(),
              open == null ? Stream.empty() : Stream.of(open.reference()))
          .flatMap(Reference.Stored::peers);
    }
  }

  /**
   * Judges the group's term.
   *
   * @param tolerance in the signal's units; zero for none
   * @param serving is told the start of each day on which a peer is in a model
   */
  public DriftMonitor(
      PeerGroup group, State before, double tolerance, ObjLongConsumer<Peer> serving) {
    this.group = group;
    this.tolerance = tolerance;
    this.serving = serving;
    schedule =
        before.schedule == null ? null : new ReferenceSchedule(group, before.schedule, tolerance);
    open = before.open == null ? null : DriftTracker.restored(before.open, group);
    unseen = before.unseen;
    calibrations = before.calibrations;
    lastDriftEnd = before.lastDriftEnd;
    Span span = group.term().days();
    for (long day : group.sensor().bins().daysIn(span)) {
      Span whole = Periods.DAYS.at(day);
      restartAtCalibrationsBefore(whole.end());
      if (group.sensor().calibrations().stream()
          .noneMatch(one -> one.start() < whole.end() && one.end() > whole.start())) {
        judge(day);
      }
    }
    restartAtCalibrationsBefore(span.end());
    if (open != null) {
      drifts.add(open.latest());
    }
  }

  /**
   * Before {@link Attribution}. The drifts are those that ended in the term, and any that is open.
   */
  public DriftFindings findings() {
    return new DriftFindings(List.copyOf(days), List.copyOf(drifts));
  }

  public State state() {
    return new State(
        schedule == null ? null : schedule.stored(),
        open == null ? null : open.stored(),
        unseen,
        calibrations,
        lastDriftEnd);
  }

  /**
   * A calibration may be entered before it is done, so one after the archive's last day does not
   * count.
   */
  private void restartAtCalibrationsBefore(long time) {
    List<Span> all = group.sensor().calibrations();
    long until = Math.min(time, Periods.DAYS.containing(group.term().archive().end() - 1).end());
    for (; calibrations < all.size() && all.get(calibrations).start() < until; calibrations++) {
      if (open != null) {
        close(open, all.get(calibrations).start());
      }
      schedule = null;
    }
  }

  private void judge(long day) {
    ReferenceSchedule references =
        schedule == null ? new ReferenceSchedule(group, day * Span.DAY, tolerance) : schedule;
    schedule = references;
    if (open != null && isOver(open.alarm(), day)) {
      Drift over = close(open, day * Span.DAY);
      references.exclude(new Span(over.start(), over.end()));
    } else if (open == null) {
      references.advanceTo(day * Span.DAY);
      long earliest = Math.max(references.birth(), Periods.DAYS.containing(lastDriftEnd).start());
      open =
          alarm(day, references)
              .map(alarm -> new DriftTracker(alarm, new Span(earliest, Span.ALL.end()), day))
              .orElse(null);
      unseen = 0;
    }
    record(day, open == null ? references.recent() : open.alarm().reference());
  }

  private Drift close(DriftTracker tracker, long time) {
    Drift over = tracker.closedAt(time);
    drifts.add(over);
    lastDriftEnd = over.end();
    open = null;
    return over;
  }

  private static Optional<DriftAlarm> alarm(long day, ReferenceSchedule schedule) {
    Reference recent = schedule.recent();
    Reference older = schedule.older();
    return recent.isVoidOn(day)
        ? Optional.empty()
        : DriftAlarm.on(day, recent, 1)
            .or(
                () ->
                    older.equals(recent) || older.isVoidOn(day)
                        ? Optional.empty()
                        : DriftAlarm.on(day, older, OLDER_CAUTION));
  }

  private boolean isOver(DriftAlarm alarm, long day) {
    unseen = alarm.holds(day) ? 0 : unseen + 1;
    return alarm.reference().isVoidOn(day)
        || (unseen > 0 && (alarm.isRefuted(day) || unseen > MAX_DAYS_UNSEEN));
  }

  private void record(long day, Reference reference) {
    if (reference.models().isEmpty()) {
      return;
    }
    PeerDay judged = PeerDay.of(day, reference, open == null ? null : open.update(day));
    if (judged.witnesses() > 0 || open != null) {
      days.add(judged);
    }
    reference
        .models()
        .forEach(model -> model.peers().forEach(peer -> serving.accept(peer, day * Span.DAY)));
  }
}
