/** JMH timings of the methods over one block. Internal: may change in any release. */
package io.tagwatch.benchmarks.kernels;
