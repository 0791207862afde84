package io.tagwatch.archive.value;

/** The mark before a number's fraction. The other one may separate thousands. */
public enum DecimalMark {
  /** Not known: a number is read only if it can mean one thing. */
  AUTO,
  POINT,
  COMMA
}
