/** Writes a simulated plant as an archive, with its ground truth and configuration. Internal. */
package io.tagwatch.plant;
