/** Runs every method once over one block of one signal. Internal. */
package io.tagwatch.analysis;
