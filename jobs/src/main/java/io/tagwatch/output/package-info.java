/** Prints rows as an aligned table, as CSV or as JSON. Internal. */
package io.tagwatch.output;
