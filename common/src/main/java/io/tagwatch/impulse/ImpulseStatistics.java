package io.tagwatch.impulse;

import java.io.Serializable;

/**
 * What the impulses of a span say about the sequence behind them. A figure that cannot be trusted
 * is withheld as NaN: the corrected ones need 30 impulses above the cutoff and a loss coefficient
 * of at least 0.2, and the two tests need about ten impulses.
 *
 * @param lossCoefficient the share of all impulses that were detected: observed over corrected rate
 * @param meanAmplitude the mean size of all impulses, missed ones included, or where the correction
 *     is withheld that of the detected ones; NaN if there are none
 * @param cutoff the size above which hardly any impulse is missed, averaged over the samples
 * @param family the law of sizes behind the correction
 * @param fitProbability the p-value of the sizes under that law; distrust the correction if tiny
 * @param poissonProbability the p-value of the intervals under a Poisson process; tiny if the
 *     impulses cluster or come regularly
 */
public record ImpulseStatistics(
    long samples,
    long detected,
    double observedPerHour,
    double lossCoefficient,
    double correctedPerHour,
    double meanAmplitude,
    double cutoff,
    AmplitudeFamily family,
    double fitProbability,
    double poissonProbability)
    implements Serializable {}
