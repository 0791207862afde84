/** Reads times from bytes and numbers, and turns wall-clock times into instants. Internal. */
package io.tagwatch.archive.time;
