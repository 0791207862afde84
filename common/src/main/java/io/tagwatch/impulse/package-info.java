/**
 * Impulse sequences and their loss correction (Avshalumov and Filaretov, 2007). Internal: may
 * change in any release.
 */
package io.tagwatch.impulse;
