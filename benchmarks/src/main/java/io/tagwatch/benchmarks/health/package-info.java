/** Scores of sensor health and data faults, on simulated sensors and on river gauges. Internal. */
package io.tagwatch.benchmarks.health;
