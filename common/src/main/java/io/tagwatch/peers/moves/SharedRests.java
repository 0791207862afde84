package io.tagwatch.peers.moves;

import io.tagwatch.peers.bins.BinnedHistory;
import io.tagwatch.peers.bins.BinnedSensor;
import io.tagwatch.peers.bins.PieceBins;
import io.tagwatch.peers.search.Epochs;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Sparse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Asks a signal's witnesses whether they rested when it stood still or was silent. One that goes on
 * from an earlier term keeps the witnesses that it began with, as a plant at rest shows no peers.
 */
public final class SharedRests {
  /** A peer rests if it is this much smoother than usual. A calm day is half as rough. */
  private static final double AT_REST = 0.25;

  /**
   * Silence is a signal's way of stopping if so many of its silences were stops; twice may be
   * chance.
   */
  private static final int MIN_STOPS = 3;

  /** And this share of them. A judgement. */
  private static final double USUALLY = 0.7;

  /** A peer with this share of its mean roughness is at work. A judgement. */
  private static final double SWITCHING = 0.6;

  /** The edges of a rest, in which peers run down and up. */
  private static final long BESIDE = 2 * Span.HOUR;

  private final PeerGroup group;
  private final Span term;
  private final State before;
  private final List<Roughness> witnesses;
  private final Spans rests;
  private final Spans silences;
  private final State after;

  /**
   * What one term hands on to the next.
   *
   * @param rests the shared parts so far of the rests in view
   * @param silences the same of a silence that goes on
   * @param stops the starts of the last weeks' silences in which the witnesses rested
   * @param watching the witnesses of what is shared up to the term's end
   */
  public record State(Spans rests, Spans silences, List<Long> stops, List<Roughness> watching) {
    public static final State NONE = new State(Spans.NONE, Spans.NONE, List.of(), List.of());

    public Stream<String> peers() {
      return watching.stream().map(Roughness::signal);
    }
  }

  /**
   * Takes the spans in view in which the signal stood still, and those in which it had no reading.
   */
  public SharedRests(PeerGroup group, State before, Spans still, List<Span> silent) {
    this.group = group;
    this.before = before;
    term = group.term().span();
    List<Span> lasting = silent.stream().filter(one -> one.length() >= PieceBins.WIDTH).toList();
    boolean asked =
        Stream.concat(still.list().stream(), lasting.stream())
            .anyMatch(one -> one.start() >= term.start());
    witnesses =
        asked
            ? Witnesses.among(group.peers()).stream()
                .map(peer -> Roughness.of(peer.sensor(), group.window()))
                .toList()
            : List.of();
    rests =
        before.rests.plus(
            new Spans(still.list().stream().map(rest -> sharedPart(rest, before.rests)).toList()));
    List<Span> shared =
        lasting.stream()
            .filter(one -> one.start() < Math.max(term.end(), group.window().end()))
            .map(
                one ->
                    one.start() < term.start() || isAStop(one)
                        ? sharedPart(one, before.silences)
                        : new Span(0, 0))
            .filter(part -> part.length() > 0)
            .toList();
    List<Long> stops =
        Stream.concat(before.stops.stream(), shared.stream().map(Span::start)).distinct().toList();
    silences =
        before.silences.plus(
            new Spans(
                shared.stream()
                    .filter(
                        part ->
                            part.start() < term.start() || isUsual(part.start(), lasting, stops))
                    .toList()));
    after = handedOn(still, lasting, stops);
  }

  /** Where the signal's standing still was the process. */
  public Spans rests() {
    return rests;
  }

  /** Where it had no reading because its machine stood, as a ratio has none. */
  public Spans silences() {
    return silences;
  }

  public State state() {
    return after;
  }

  private State handedOn(Spans still, List<Span> lasting, List<Long> stops) {
    Span past = new Span(Span.ALL.start(), term.end());
    Spans goingOn = new Spans(lasting.stream().filter(one -> one.end() >= term.end()).toList());
    List<Roughness> watching =
        Stream.concat(rests.list().stream(), silences.list().stream())
            .filter(part -> part.contains(term.end() - 1))
            .findFirst()
            .map(
                part ->
                    part.start() < term.start() && !before.watching.isEmpty()
                        ? before.watching
                        : witnesses)
            .orElse(List.of());
    return new State(
        new Spans(rests.within(past).list().stream().filter(still::overlaps).toList()),
        new Spans(silences.within(past).list().stream().filter(goingOn::overlaps).toList()),
        stops.stream().filter(new Span(term.end() - Epochs.WINDOW, term.end())::contains).toList(),
        watching);
  }

  /**
   * Whether most silences of the four weeks up to a time, or of the signal's first four, were
   * stops.
   */
  private boolean isUsual(long time, List<Span> lasting, List<Long> stops) {
    long until = Math.max(time + 1, group.window().end());
    Span weeks = new Span(until - Epochs.WINDOW, until);
    long all = lasting.stream().filter(one -> weeks.contains(one.start())).count();
    return stops.stream().filter(weeks::contains).count() >= Math.max(MIN_STOPS, USUALLY * all);
  }

  /**
   * Whether the peers were busy beside a span, as a coarse one that always seems to rest is not.
   */
  private boolean isAStop(Span span) {
    return Stream.of(
            new Span(span.start() - BESIDE, span.start()),
            new Span(span.end(), span.end() + BESIDE))
        .anyMatch(
            beside ->
                Witnesses.carry(
                    witnesses,
                    peer -> peer.rise(group.other(peer.signal()), beside) - 2 * AT_REST));
  }

  /** A rest is the process for as many days as the peers rest too. Once they move on, it is not. */
  private Span sharedPart(Span rest, Spans sharedSoFar) {
    boolean begun = rest.start() < term.start();
    if (begun && (rest.end() <= term.start() || !sharedSoFar.contains(term.start() - 1))) {
      return new Span(0, 0);
    }
    long end = Math.max(rest.start(), term.start());
    while (end < rest.end()) {
      Span day = new Span(end, rest.end() - end < 2 * Span.DAY ? rest.end() : end + Span.DAY);
      if (!restOn(day, begun ? before.watching : witnesses)) {
        break;
      }
      end = day.end();
    }
    return new Span(rest.start(), end);
  }

  private boolean restOn(Span day, List<Roughness> asked) {
    record Answer(double rests, boolean froze) {}
    List<Answer> answers = new ArrayList<>();
    for (Roughness usual : asked) {
      BinnedSensor peer = group.other(usual.signal());
      answers.add(
          new Answer(
              switches(peer, day, usual) ? 0 : 1 - Math.signum(usual.rise(peer, day) - AT_REST),
              peer.freezes().overlaps(day)));
    }
    // While any peer moves on, those that froze too are as likely to have failed too.
    boolean anyMoves = answers.stream().anyMatch(answer -> answer.rests == 0);
    return Witnesses.carry(answers, answer -> anyMoves && answer.froze ? Double.NaN : answer.rests);
  }

  /**
   * Whether a peer moved as much as ever well inside a span. A command may be as smooth as at rest,
   * and yet go on and off.
   */
  private static boolean switches(BinnedSensor peer, Span span, Roughness usual) {
    if (span.length() <= 3 * BESIDE) {
      return false;
    }
    double[] inside =
        peer.bins()
            .roughness(
                PieceBins.BINS.covering(new Span(span.start() + BESIDE, span.end() - BESIDE)));
    return BinnedHistory.mean(inside, 0, inside.length) > SWITCHING * usual.mean()
        && Sparse.median(inside) == 0;
  }
}
