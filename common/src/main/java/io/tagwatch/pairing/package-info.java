/** Finds signals that move together, from their means in bins of time. Internal. */
package io.tagwatch.pairing;
