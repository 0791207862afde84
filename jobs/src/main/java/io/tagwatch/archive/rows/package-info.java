/** The rows of cells that every file format is read into, and the limits on them. Internal. */
package io.tagwatch.archive.rows;
