/** Works out from a table's first rows which column means what. Internal. */
package io.tagwatch.archive.layout;
