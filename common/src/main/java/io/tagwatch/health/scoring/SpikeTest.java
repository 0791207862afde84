package io.tagwatch.health.scoring;

import io.tagwatch.health.ReasonFormat;
import io.tagwatch.health.evidence.EventCounts;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import org.apache.commons.math3.special.Beta;

/**
 * Holds each period's impulses, in time order, against the signal's past and against what a tail of
 * noise could give.
 *
 * <p>Values with no derivation are judgements, made with the sensors of docs/accuracy.md in view.
 */
final class SpikeTest {

  /** So many large impulses in a period, and so many for each sample, need no past to compare. */
  private static final int MANY = 10;

  private static final double MANY_PER_SAMPLE = 1e-4;
  private static final double FAULTY_PER_SAMPLE = 0.02;

  /** In heavy-tailed noise most impulses barely pass the cutoff; real ones are often large. */
  private static final double LARGE_SHARE = 0.4;

  /** The share of the impulses that are large in noise with a tail as heavy as Student's t(3). */
  private static final double LARGE_IN_A_TAIL = 0.2;

  /** A handful of large impulses among many thousands of samples is any process's long tail. */
  private static final double FEW_PER_SAMPLE = 1e-3;

  private static final double BY_CHANCE = 1e-3;
  private static final int MIN_IMPULSES = 5;

  /** What is expected in a period of a signal that never had any: 4 are then beyond chance. */
  private static final double MIN_EXPECTED = 0.2;

  /** The same of wild ones, of which 3 are. */
  private static final double MIN_EXPECTED_WILD = 0.1;

  private final PoissonRateTest all;
  private final PoissonRateTest large;
  private final PoissonRateTest wild;
  private final boolean young;

  SpikeTest(Baselines baselines, Background background) {
    Background.Opening opening = background.opening();
    all = new PoissonRateTest(baselines.impulses, opening.impulses(), MIN_EXPECTED);
    large = new PoissonRateTest(baselines.largeImpulses, opening.largeImpulses(), MIN_EXPECTED);
    wild = new PoissonRateTest(baselines.wildImpulses, opening.wildImpulses(), MIN_EXPECTED_WILD);
    young = background.young();
  }

  /**
   * Of a period that was searched.
   *
   * @param explained how many of its impulses were not the sensor's doing
   * @param roughProcess where the process itself makes sharp peaks, so that only wild ones count
   */
  Penalty of(Span period, EventCounts events, long explained, Spans roughProcess) {
    long samples = events.impulses().samples();
    long detected = events.impulses().detected();
    long own = Math.max(0, detected - explained);
    long wildOnes = own == 0 ? 0 : events.wildImpulses() * own / detected;
    boolean rough = roughProcess.overlaps(period);
    long count = rough ? wildOnes : own;
    long largeOnes = rough || own == 0 ? wildOnes : events.largeImpulses() * own / detected;

    // A large impulse is seldom the tail of the noise, so it counts twice.
    boolean more = all.excess(period, count, samples) > 0 && count + largeOnes >= MIN_IMPULSES;
    boolean novel = large.excess(period, largeOnes, samples) > 0 || young;
    boolean unusual = wild.excess(period, wildOnes, samples) > 0 || more;
    boolean many = largeOnes >= MANY && largeOnes >= LARGE_SHARE * own;
    double perSample = count / (double) samples;
    boolean few =
        perSample >= FEW_PER_SAMPLE
            && (wildOnes >= MIN_IMPULSES || (novel && isNoTail(largeOnes, own)));
    if (!(many || unusual || few) || perSample < MANY_PER_SAMPLE) {
      return Penalty.NONE;
    }
    String reason = ReasonFormat.count(count, "spike") + (unusual ? ", far more than usual" : "");
    Penalty penalty =
        Penalty.graded(perSample, MANY_PER_SAMPLE / 2, FAULTY_PER_SAMPLE, 0.2, reason);
    return many ? penalty : penalty.atMostSuspect();
  }

  /** The regularised beta I(p; k, n - k + 1) is the chance of k or more in n trials. */
  private static boolean isNoTail(long large, long count) {
    return large >= MIN_IMPULSES
        && large >= LARGE_SHARE * count
        && Beta.regularizedBeta(LARGE_IN_A_TAIL, (double) large, count - large + 1.0) < BY_CHANCE;
  }
}
