/** Reads Parquet as column batches or rows, and ORC as rows. Internal. */
package io.tagwatch.archive.columnar;
