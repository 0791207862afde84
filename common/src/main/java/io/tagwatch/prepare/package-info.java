/**
 * Turns the samples of an archive into the series that the methods read: it leaves out what is
 * unusable, finds the gaps, and undoes holding and interpolation. Internal.
 */
package io.tagwatch.prepare;
