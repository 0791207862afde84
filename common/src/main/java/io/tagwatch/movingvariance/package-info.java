/** Sudden changes by moving variance (Jokinen, 2003). Internal: may change in any release. */
package io.tagwatch.movingvariance;
