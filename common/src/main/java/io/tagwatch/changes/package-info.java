/** The consolidated answer: one change point for each real transition of a signal. Internal. */
package io.tagwatch.changes;
