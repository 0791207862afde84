package io.tagwatch.peers.drift;

import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Renews a signal's references epoch by epoch, from its start or a calibration on. The recent one
 * keeps up with the season. The older one is what the recent one was twelve weeks before, and shows
 * a drift that is slow enough for the recent one to follow.
 */
final class ReferenceSchedule {
  /** The first reference, which alone is also used on the days that it was fitted on. */
  static final long FIRST = 21 * Span.DAY;

  /**
   * A reference ends this long before its epoch, so that a drift has time to show before it is
   * learnt.
   */
  private static final long GUARD = 14 * Span.DAY;

  /** A season and a bit. More costs time, and remembers a plant that has since changed. */
  private static final long LENGTH = 112 * Span.DAY;

  private static final int EPOCHS_KEPT = 7;

  private final PeerGroup group;
  private final Span life;
  private final double tolerance;
  private final Deque<Reference> references = new ArrayDeque<>();
  private Spans flagged = Spans.NONE;
  private long epoch;
  private boolean sketchy;

  /**
   * The same as a value, which outlasts the term.
   *
   * @param sketchy whether the only reference is the first, and was fitted before all its days were
   *     in view
   */
  record Stored(
      long birth, List<Reference.Stored> references, Spans flagged, long epoch, boolean sketchy) {}

  /** Starts on the first day with data. */
  ReferenceSchedule(PeerGroup group, long birth, double tolerance) {
    this.group = group;
    this.tolerance = tolerance;
    life = new Span(birth, Span.ALL.end());
    epoch = Terms.FORTNIGHTS.indexOf(birth);
    fitFirst();
  }

  /** Goes on from an earlier term. */
  ReferenceSchedule(PeerGroup group, Stored stored, double tolerance) {
    this.group = group;
    this.tolerance = tolerance;
    life = new Span(stored.birth, Span.ALL.end());
    flagged = stored.flagged.within(group.term().view());
    epoch = stored.epoch;
    sketchy = stored.sketchy;
    Map<Reference.Stored, Reference> distinct = new HashMap<>();
    stored.references.forEach(
        one -> references.add(distinct.computeIfAbsent(one, key -> one.restored(group))));
  }

  Stored stored() {
    return new Stored(
        life.start(), references.stream().map(Reference::stored).toList(), flagged, epoch, sketchy);
  }

  long birth() {
    return life.start();
  }

  Reference recent() {
    return references.getLast();
  }

  Reference older() {
    return references.getFirst();
  }

  /** Keeps a span out of all later references. */
  void exclude(Span drift) {
    flagged = flagged.plus(Spans.of(drift));
  }

  /** Takes days in order. None is renewed while a drift is open, as this is then not called. */
  void advanceTo(long time) {
    if (sketchy && group.term().view().end() >= life.start() + FIRST) {
      fitFirst();
    }
    long now = Terms.FORTNIGHTS.indexOf(time);
    if (now == epoch) {
      return;
    }
    epoch = now;
    long end =
        Terms.FORTNIGHTS.at(now).start()
            - (recent().isVoidOn(Periods.DAYS.indexOf(time)) ? 0 : GUARD);
    if (end > life.start() + FIRST) {
      Reference next = fit(new Span(end - LENGTH, end));
      // If the signal or its peers stood still for weeks, what was learnt before still holds.
      references.add(
          next.models().size() >= Math.min(2, recent().models().size()) ? next : recent());
      while (references.size() > EPOCHS_KEPT
          || (references.size() > 1 && older().models().isEmpty())) {
        references.removeFirst();
      }
    }
  }

  private void fitFirst() {
    Reference first = fit(new Span(life.start(), life.start() + FIRST));
    if (references.isEmpty() || !first.models().isEmpty()) {
      references.clear();
      references.add(first);
    }
    sketchy = group.term().view().end() < life.start() + FIRST;
  }

  private Reference fit(Span span) {
    return group.peers().stream().noneMatch(peer -> peer.isRelated() || peer.isDeclared())
        ? Reference.NONE
        : Reference.fit(
            new TrainingData(group.sensor(), span.intersect(life), flagged),
            group.peers(),
            tolerance);
  }
}
