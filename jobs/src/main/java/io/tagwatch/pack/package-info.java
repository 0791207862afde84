/** Samples packed into chunks, as they are shuffled and stored. Internal. */
package io.tagwatch.pack;
