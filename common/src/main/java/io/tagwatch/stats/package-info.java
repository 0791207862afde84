/** Robust statistics that the methods share. Internal: may change in any release. */
package io.tagwatch.stats;
