/**
 * Incremental planning: which blocks a run analyses and which samples they need, decided from
 * coverage alone. The driver knows extents ({@link Footprint}); each file's coverage of each signal
 * is seen only by {@link CoveragePass}es, which need no Spark. Entry: {@link RunPlanner}. Internal.
 */
package io.tagwatch.plan;
