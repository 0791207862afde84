/**
 * Gives each period of a signal an opinion: tests against rolling baselines, joined by the
 * conjunction of subjective logic. Entry: {@link HealthEvaluator}. Internal.
 */
package io.tagwatch.health.scoring;
