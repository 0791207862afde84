/** The result tables: their columns, rows and Parquet files. Internal. */
package io.tagwatch.results;
