/** The failures that a user can mend, each with its exit code. */
package io.tagwatch.failure;
