/** Suggests pairs of signals from an archive, on Spark. Internal. */
package io.tagwatch.suggest;
