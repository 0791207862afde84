package io.tagwatch.archive.time;

/** The order of the fields in a date such as 03/04/26. */
public enum DateOrder {
  /** Not stated: the data must tell. */
  AUTO("unknown"),
  DMY("day first"),
  MDY("month first"),
  YMD("year first");

  private final String words;

  DateOrder(String words) {
    this.words = words;
  }

  /** The order as messages name it. */
  public String words() {
    return words;
  }
}
