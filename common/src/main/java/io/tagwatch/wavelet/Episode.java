package io.tagwatch.wavelet;

/**
 * One hill of the aggregated signal: the samples {@code [from, to)} from its first to its last
 * above the lowest control level.
 *
 * @param height of the peak, in standard deviations
 */
record Episode(int from, int peak, int to, double height) {}
