/**
 * Finds an archive's files, works out how each is laid out, and reads them as samples. Internal.
 */
package io.tagwatch.archive;
