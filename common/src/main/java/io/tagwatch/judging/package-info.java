/**
 * Judges a signal's stored history, one {@linkplain io.tagwatch.series.Term term} after another:
 * alone ({@link SoloJudge}), among its peers ({@link PeerJudge}), and for its health ({@link
 * HealthJudge}). The job runs each step as a stage, and {@link PlantJudgement} runs all in memory.
 * Internal.
 */
@NullMarked
package io.tagwatch.judging;

import org.jspecify.annotations.NullMarked;
