package io.tagwatch.archive.rows;

/** What a cell holds. All but text fit in 64 bits; times are in microseconds. */
public enum Kind {
  EMPTY,
  TEXT,
  /** The bits of a double. */
  NUMBER,
  INTEGER,
  BOOLEAN,
  INSTANT,
  /** A wall-clock date and time, counted as if it were UTC. */
  LOCAL,
  /** A time of day. */
  CLOCK
}
