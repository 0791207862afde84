/**
 * Change points by the continuous wavelet transform (Yendiyarov and Petrushenko). Internal: may
 * change in any release.
 */
package io.tagwatch.wavelet;
