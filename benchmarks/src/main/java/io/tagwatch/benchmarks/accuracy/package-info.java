/** Scores the change points on simulated and public data, beside two baselines. Internal. */
package io.tagwatch.benchmarks.accuracy;
