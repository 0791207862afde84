/**
 * Spark SQL over the results, and the methods as SQL functions. {@link
 * io.tagwatch.sql.TagwatchFunctions} and {@link io.tagwatch.sql.TagwatchExtensions} are supported;
 * the rest is internal.
 */
package io.tagwatch.sql;
