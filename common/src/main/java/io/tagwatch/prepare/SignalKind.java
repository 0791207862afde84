package io.tagwatch.prepare;

/** What sort of quantity a signal is, judged from its values. */
public enum SignalKind {
  /** A measurement, with noise. */
  ANALOGUE,
  /** A set point, a state or a constant: it rests on exact values and jumps between them. */
  DISCRETE,
  /** A total that only rises, but for resets and rollover. */
  COUNTER
}
