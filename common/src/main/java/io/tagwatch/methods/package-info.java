/**
 * The five published methods together: their settings and the list of detectors. Internal: may
 * change in any release.
 */
package io.tagwatch.methods;
