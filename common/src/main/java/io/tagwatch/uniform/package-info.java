/**
 * The uniform-noise estimator whose memory resets at a jump. Internal: may change in any release.
 */
package io.tagwatch.uniform;
