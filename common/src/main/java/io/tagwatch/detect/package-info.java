/** What every detector takes and gives. Internal: may change in any release. */
package io.tagwatch.detect;
