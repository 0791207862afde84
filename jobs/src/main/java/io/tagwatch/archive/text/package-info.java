/** Reads CSV, JSON and workbooks as rows. Internal. */
package io.tagwatch.archive.text;
