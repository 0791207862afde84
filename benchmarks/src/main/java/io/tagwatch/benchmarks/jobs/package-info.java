/** Timings of whole processes, as ratios within one run. Internal. */
package io.tagwatch.benchmarks.jobs;
