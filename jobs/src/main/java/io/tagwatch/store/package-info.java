/** The results folder: its lock, its state files and the commit. Internal. */
package io.tagwatch.store;
