/** Seeded noise, and a simulated plant of any size with its ground truth. Internal. */
package io.tagwatch.simulate;
