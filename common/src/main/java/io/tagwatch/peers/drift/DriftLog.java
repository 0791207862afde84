package io.tagwatch.peers.drift;

import io.tagwatch.series.Span;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one signal's drifts from term to term, as far as they stand after their {@link
 * Attribution}. Each is given out once, in the term in which it ends.
 */
public final class DriftLog {
  private final String signal;
  private final Attribution attribution;
  private final List<Drift> ended = new ArrayList<>();
  private List<Entry> open;
  private long lastEnd;

  /**
   * A drift that reaches the end of a term.
   *
   * @param alarm when the monitor detected it, which tells it from others
   * @param partners whether the only witness has the row for it
   */
  record Entry(long alarm, Drift drift, boolean partners) {}

  /** What one term hands on to the next. */
  public record State(List<Entry> open, long lastEnd) {
    public static final State NONE = new State(List.of(), Span.ALL.start());
  }

  public DriftLog(String signal, Attribution attribution, State state) {
    this.signal = signal;
    this.attribution = attribution;
    open = state.open;
    lastEnd = state.lastEnd;
  }

  /** Gives out what has ended before a term, and tells what is handed on to it. */
  public State advanceTo(Term term) {
    open = unended(open, term.span().start());
    return new State(open, lastEnd);
  }

  /** Takes what the monitor found in that term, and gives its days as they stand. */
  public List<PeerDay> add(Term term, DriftFindings found) {
    List<PeerDay> days = attribution.resolve(found.days());
    Map<Long, Entry> entries = new TreeMap<>();
    open.forEach(entry -> entries.put(entry.alarm, entry));
    for (Drift drift : found.drifts()) {
      entries.compute(
          drift.detected(),
          (alarm, before) ->
              next(before, drift, daysOf(drift, found.days()), daysOf(drift, days), term));
    }
    open = unended(entries.values(), term.span().end());
    return days;
  }

  /** Those that have ended so far, and those that have not. */
  public List<Drift> drifts() {
    return Stream.concat(
            ended.stream(), open.stream().filter(entry -> !entry.partners).map(Entry::drift))
        .toList();
  }

  /** Null if the drift has not stood on any day. */
  private @Nullable Entry next(
      @Nullable Entry before, Drift drift, List<PeerDay> all, List<PeerDay> standing, Term term) {
    Drift known = drift;
    if (!standing.isEmpty() && !standing.get(standing.size() - 1).equals(all.get(all.size() - 1))) {
      Drift last = driftOn(standing.get(standing.size() - 1));
      known = last.closed(last.end(), last.deviation());
    } else if (standing.isEmpty() && !all.isEmpty() && before != null) {
      known = before.drift.closed(before.drift.end(), before.drift.deviation());
    }
    if (before != null) {
      // What was handed on to a term cannot end before it: the past is closed.
      known =
          known.open()
              ? known
              : known.closed(Math.max(known.end(), term.span().start()), known.deviation());
      return new Entry(
          before.alarm,
          known.detectedAt(before.drift.detected(), lastEndBefore(drift)),
          before.partners);
    }
    return standing.isEmpty()
        ? null
        : new Entry(
            drift.detected(),
            known.detectedAt(driftOn(standing.get(0)).end(), lastEndBefore(drift)),
            attribution.isPartnersRow(signal, standing.get(0)));
  }

  /**
   * A drift that stands again, after a part of it has had its row, starts no earlier than that
   * ended.
   */
  private long lastEndBefore(Drift drift) {
    return lastEnd >= drift.detected() ? lastEnd : Span.ALL.start();
  }

  private List<Entry> unended(Collection<Entry> entries, long time) {
    List<Entry> left = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.drift.open() || entry.drift.end() >= time) {
        left.add(entry);
      } else if (!entry.partners) {
        ended.add(entry.drift);
        lastEnd = entry.drift.end();
      }
    }
    return left;
  }

  private static Drift driftOn(PeerDay day) {
    return day.accused().orElseThrow().drift();
  }

  private static List<PeerDay> daysOf(Drift drift, List<PeerDay> days) {
    return days.stream()
        .filter(
            day ->
                day.accused().filter(one -> one.drift().detected() == drift.detected()).isPresent())
        .toList();
  }
}
