package io.tagwatch.health.scoring;

import io.tagwatch.health.HealthSettings;
import io.tagwatch.health.evidence.NoiseLevel;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.stats.Search;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where a signal was far noisier than it usually is in the same state, idle or running. Loud
 * spans are kept out of the baseline, so a sensor that stays noisy stays suspect. But what the
 * signal comes near to every week, as under passing cloud or in every shift, is the process. So is
 * noise that comes with a higher load than the sensor was ever quiet at.
 *
 * <p>Values with no derivation are judgements, made with the plants of docs/accuracy.md in view.
 */
final class NoiseRiseTest {

  /** A rise by this factor counts however brief. */
  private static final double MIN_RISE_FACTOR = 5;

  /** One by this counts if it lasts a shift. */
  private static final double MIN_LASTING_FACTOR = 3;

  /** A rise by less than this could be the process getting rougher. */
  private static final double SURELY_THE_SENSOR = 7;

  private static final long LASTING = 8 * Span.HOUR;

  /** The usual noise is that which is not exceeded for this share of the time. */
  private static final double USUAL = 0.75;

  private static final long WARM_UP = Span.DAY;

  /** Like bouts are counted over the last four weeks, or over the first four of a young signal. */
  private static final long BOUT_WINDOW = 28 * Span.DAY;

  /** With the bout itself, one a week. */
  private static final int MIN_OTHER_BOUTS = 3;

  /** A like bout has this share of the noise. */
  private static final double LIKE_NOISE = 0.45;

  /** And this share of the length. */
  private static final double LIKE_LENGTH = 0.3;

  /** Quiet for less than this does not end a bout. */
  private static final long MIN_PAUSE = 2 * Span.HOUR;

  /** A calm of this share of the first four weeks shows that a loud start was not the baseline. */
  private static final double TELLING_CALM = 0.125;

  /** Readings within so many standard deviations of the louder noise are the same. */
  private static final double SAME_READING = 3;

  /** A signal is idle under this share of its high readings, the ninth decile. */
  private static final double IDLE = 0.05;

  private static final double HIGH_READING = 0.9;

  /** Rises with no long pause between them. */
  private static final class Bout {
    final List<NoiseRise> rises = new ArrayList<>();
    double logSigmas;
    double peak;
    long length;
    boolean idle = true;

    void add(NoiseLevel level, double factor, double overRunning, boolean whileIdle) {
      rises.add(new NoiseRise(level.span(), factor, false));
      logSigmas += Math.log(level.sigma()) * level.span().length();

      peak = Math.max(peak, overRunning);
      length += level.span().length();
      idle &= whileIdle;
    }

    Span span() {
      return new Span(rises.get(0).span().start(), rises.get(rises.size() - 1).span().end());
    }
  }

  private final List<NoiseLevel> levels;
  private final BitSet idle = new BitSet();

  private NoiseRiseTest(List<NoiseLevel> levels) {
    this.levels = levels;
  }

  /** What was found, each in time order. */
  record Result(List<NoiseRise> rises, Spans roughProcess) {}

  static Result in(List<PeriodEvidence> history, HealthSettings settings) {
    NoiseRiseTest test =
        new NoiseRiseTest(history.stream().flatMap(piece -> piece.levels().stream()).toList());
    List<NoiseRise> rises = new ArrayList<>();
    List<Span> rough = new ArrayList<>();
    for (Bout bout :
        test.levels.isEmpty() ? List.<Bout>of() : test.bouts(settings.memoryMicros())) {
      int others = test.likeBouts(bout);
      if (others >= MIN_OTHER_BOUTS) {
        rough.add(bout.span());
      } else if (bout.peak >= MIN_RISE_FACTOR || bout.length >= LASTING) {
        boolean sure = !bout.idle && others + 1 < MIN_OTHER_BOUTS;
        bout.rises.forEach(
            rise ->
                rises.add(
                    new NoiseRise(
                        rise.span(), rise.factor(), sure && rise.factor() >= SURELY_THE_SENSOR)));
      }
    }
    return new Result(rises, new Spans(rough));
  }

  private int likeBouts(Bout bout) {
    Span own = bout.span();
    long until = Math.max(own.start(), levels.get(0).span().start() + BOUT_WINDOW);
    double loud = LIKE_NOISE * Math.exp(bout.logSigmas / bout.length);
    int others = 0;
    long length = 0;
    long last = Long.MIN_VALUE / 2;
    boolean counted = false;
    for (int i = Search.first(levels.size(), k -> levels.get(k).span().end() > until - BOUT_WINDOW);
        i < levels.size() && levels.get(i).span().start() < until;
        i++) {
      Span span = levels.get(i).span();
      if (levels.get(i).sigma() >= loud && !span.overlaps(own) && (idle.get(i) || !bout.idle)) {
        if (span.start() - last >= MIN_PAUSE) {
          length = 0;
          counted = false;
        }
        last = span.end();
        length += span.length();
        if (!counted && length >= LIKE_LENGTH * bout.length) {
          counted = true;
          others++;
        }
      }
    }
    return others;
  }

  private List<Bout> bouts(long memory) {
    long grown = levels.get(0).span().start() + BOUT_WINDOW;
    List<NoiseLevel> young = levels.stream().takeWhile(one -> one.span().start() < grown).toList();
    double atFirst = usualAtFirst(young);
    NoiseByLoad byLoad = new NoiseByLoad(levels);
    IntStream.range(0, young.size()).forEach(byLoad::learn);
    RollingBaseline readings = new RollingBaseline(memory);
    RollingBaseline running = new RollingBaseline(memory);
    RollingBaseline idling = new RollingBaseline(memory);
    List<Bout> bouts = new ArrayList<>();
    long learnt = 0;
    long quiet = MIN_PAUSE;
    for (int i = 0; i < levels.size(); i++) {
      NoiseLevel level = levels.get(i);
      byLoad.learn(i);
      idle.set(
          i,
          level.reading() + SAME_READING * level.sigma() < IDLE * readings.quantile(HIGH_READING));
      RollingBaseline baseline = idle.get(i) && idling.weight() >= WARM_UP ? idling : running;
      // In a short past, one slot in which the noise was just rising would set the upper quartile.
      double usual =
          learnt < WARM_UP ? least(baseline.quantile(0.5), atFirst) : baseline.quantile(USUAL);
      boolean judged = learnt == 0 || baseline.holdsAt(level.span().start());
      double factor = learnt < WARM_UP ? MIN_RISE_FACTOR : MIN_LASTING_FACTOR;
      if (!judged || !(level.sigma() >= factor * usual) || (!idle.get(i) && byLoad.explains(i))) {
        (idle.get(i) ? idling : running).learn(level.span(), level.sigma());
        readings.learn(level.span(), level.reading());
        learnt += level.span().length();
        quiet += level.span().length();
      } else if (level.rough()) {
        if (quiet >= MIN_PAUSE) {
          bouts.add(new Bout());
        }
        bouts
            .get(bouts.size() - 1)
            .add(
                level,
                level.sigma() / usual,
                level.sigma() / (idle.get(i) ? Math.max(usual, running.quantile(USUAL)) : usual),
                idle.get(i));
        quiet = 0;
      }
    }
    return bouts;
  }

  /**
   * The noise of the first week, unless the sensor has since been far quieter at the reading that
   * it began with: then the process is as it was, and the sensor began noisy.
   */
  private static double usualAtFirst(List<NoiseLevel> young) {
    double usual = RollingBaseline.ofOpening(young, NoiseLevel::span, NoiseLevel::sigma);
    double reading = young.get(0).reading();
    List<NoiseLevel> calm =
        young.stream()
            .filter(level -> MIN_RISE_FACTOR * level.sigma() <= usual)
            .filter(level -> Math.abs(level.reading() - reading) <= SAME_READING * usual)
            .toList();
    return length(calm) >= TELLING_CALM * length(young)
        ? RollingBaseline.ofOpening(calm, NoiseLevel::span, NoiseLevel::sigma)
        : usual;
  }

  private static long length(List<NoiseLevel> levels) {
    return levels.stream().mapToLong(level -> level.span().length()).sum();
  }

  private static double least(double first, double second) {
    return Double.isNaN(first) || second < first ? second : first;
  }
}
