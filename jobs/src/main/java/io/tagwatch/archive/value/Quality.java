package io.tagwatch.archive.value;

import io.tagwatch.series.Status;
import java.util.Locale;
import java.util.Set;

/** A convention of quality codes. Words such as Good and Bad mean the same under all of them. */
public enum Quality {
  /** Not stated: the header or the values must tell. */
  AUTO,
  OPC_DA,
  OPC_UA,
  AVEVA,
  IGNITION,
  IP21,
  WINCC,
  /** The share of good raw samples behind a value, from 0 to 100. */
  PERCENT,
  /** Words only; of numbers, 1 is good as in true. */
  TEXT;

  /** The status and substatus bits that OPC DA defines, without the two limit bits. */
  private static final Set<Long> OPC_DA_CODES =
      Set.of(0L, 4L, 8L, 12L, 16L, 20L, 24L, 28L, 32L, 64L, 68L, 80L, 84L, 88L, 192L, 216L);

  /** What a code means under this convention. */
  public Status judge(long code) {
    return switch (this) {
      case OPC_DA -> grade((code & 0xC0) == 0xC0, (code & 0xC0) == 0x40);
      case OPC_UA -> grade((code >> 30 & 3) == 0, (code >> 30 & 3) == 1);
      case AVEVA -> grade(code == 0 || code == 133, code == 16);
      case IGNITION -> grade(code == 192, false);
      case IP21 -> grade(code == 0 || code == 4, code == 1 || code == 5);
      case PERCENT -> grade(code == 100, code > 0 && code < 100);
      case WINCC, TEXT, AUTO -> grade(code == 1, false);
    };
  }

  /** Whether a system of this convention writes the code at all. */
  public boolean admits(long code) {
    return switch (this) {
      case OPC_DA -> isOpcDa(code);
      case OPC_UA -> isOpcUa(code);
      case AVEVA -> code == 0 || code == 1 || code == 16 || code == 133;
      case IGNITION -> code == 192 || (code >= 0 && code <= 32) || (code >= 256 && code <= 1023);
      case IP21 -> code >= 0 && code <= 6 && code != 3;
      case WINCC -> code == 0 || code == 1;
      case PERCENT -> code >= 0 && code <= 100;
      case TEXT, AUTO -> false;
    };
  }

  /** The name that {@code input.quality} takes. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** OPC HDA keeps its own flags above bit 16, with the DA quality below them. */
  private static boolean isOpcDa(long code) {
    boolean flagsOnly = code > 0xFF && (code & 0xFF) == 0;
    return code >= 0 && !flagsOnly && (code & 0xFF00) == 0 && OPC_DA_CODES.contains(code & 0xFC);
  }

  /** Severity and subcode fill the upper half; the lower half is empty unless it says otherwise. */
  private static boolean isOpcUa(long code) {
    boolean fits = code >= Integer.MIN_VALUE && code <= 0xFFFFFFFFL && (code >> 30 & 3) != 3;
    return fits && ((code & 0xFFFF) == 0 || (code & 0xC00) == 0x400);
  }

  private static Status grade(boolean good, boolean uncertain) {
    if (good) {
      return Status.GOOD;
    }
    return uncertain ? Status.UNCERTAIN : Status.BAD;
  }
}
