/** Binomial opinions of subjective logic (Jøsang) and their operators. Internal. */
package io.tagwatch.opinion;
