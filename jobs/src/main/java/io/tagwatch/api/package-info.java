/** The supported way to analyse a Dataset from Java or Scala. */
package io.tagwatch.api;
