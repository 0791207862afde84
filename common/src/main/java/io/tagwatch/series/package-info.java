/** Samples, spans of time and what is known of a signal. Internal. */
package io.tagwatch.series;
