/** Reads numbers, status words and quality codes from bytes. Internal. */
package io.tagwatch.archive.value;
