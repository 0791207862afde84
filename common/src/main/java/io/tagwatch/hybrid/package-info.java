/**
 * Changes that are a signal's own, by the two-level dZ test on pairs (Pelech-Pilichowski).
 * Internal: may change in any release.
 */
package io.tagwatch.hybrid;
