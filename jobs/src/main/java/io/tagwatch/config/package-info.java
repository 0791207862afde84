/** The configuration, the signal list and the pairs file. Internal. */
package io.tagwatch.config;
