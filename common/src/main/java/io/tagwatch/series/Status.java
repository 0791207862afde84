package io.tagwatch.series;

/**
 * What the archive says about one sample. Hot loops carry the {@link #code}, which is also stored
 * in the state: never renumber one.
 */
public enum Status {
  GOOD(0, "good"),
  /** A known digital state such as ON or OFF; the value is the state's number. */
  STATE(1, "digital state"),
  /**
   * Text that is neither a number, a known state nor a known status; the value is a stable number
   * for that text. It is a state in a signal that has no numbers, and a bad sample among numbers.
   */
  TEXT(2, "text in place of a number"),
  UNCERTAIN(3, "uncertain quality"),
  BAD(4, "bad quality"),
  NOT_A_NUMBER(5, "not a number"),
  IO_TIMEOUT(6, "I/O Timeout"),
  BAD_INPUT(7, "Bad Input"),
  CALC_FAILED(8, "Calc Failed"),
  COMM_FAIL(9, "Comm Fail"),
  POINT_CREATED(10, "Pt Created"),
  SHUTDOWN(11, "Shutdown"),
  NO_DATA(12, "No Data"),
  SCAN_OFF(13, "Scan Off"),
  NOT_CONNECTED(14, "Not Connect"),
  OVER_RANGE(15, "Over Range"),
  UNDER_RANGE(16, "Under Range"),
  OUT_OF_SERVICE(17, "Out of Serv"),
  CONFIGURE(18, "Configure");

  private static final Status[] BY_CODE = new Status[values().length];

  static {
    for (Status status : values()) {
      BY_CODE[status.code] = status;
    }
  }

  private final byte code;
  private final String reason;

  Status(int code, String reason) {
    this.code = (byte) code;
    this.reason = reason;
  }

  public static Status of(byte code) {
    return BY_CODE[code];
  }

  public byte code() {
    return code;
  }

  /** The status in words, as the tables show it. */
  public String reason() {
    return reason;
  }
}
