package io.tagwatch.archive.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row, reused for the next. It is either a view of slices of a reader's buffer, or holds typed
 * cells and its own copy of their text. Text is trimmed, and cells past the end are empty.
 */
public final class Cells {
  private static final byte END_OF_FILE_MARK = 0x1A;

  private final Charset codePage;
  private byte[] own = new byte[64];
  private byte[] bytes = own;
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private Kind[] kinds = new Kind[8];
  private long[] bits = new long[8];
  private boolean typed;
  private int size;
  private int used;

  public Cells() {
    this(UTF_8);
  }

  /** Takes the code page of text that is not valid UTF-8. */
  public Cells(Charset codePage) {
    this.codePage = codePage;
  }

  public static Cells of(List<String> texts) {
    Cells cells = new Cells();
    cells.clear(texts.size());
    for (int i = 0; i < texts.size(); i++) {
      cells.setText(i, texts.get(i));
    }
    return cells;
  }

  /** Starts a row of slices of {@code buffer}. */
  public void view(byte[] buffer) {
    bytes = buffer;
    typed = false;
    size = 0;
  }

  public void addSlice(int from, int to) {
    if (size == starts.length) {
      Limits.checkColumns(size + 1);
      reserve(size + 1);
    }
    slice(size++, from, to);
  }

  /** Starts a row of {@code width} empty typed cells. */
  public void clear(int width) {
    Limits.checkColumns(width);
    reserve(width);
    Arrays.fill(kinds, 0, width, Kind.EMPTY);
    bytes = own;
    typed = true;
    size = width;
    used = 0;
  }

  public void set(int column, Kind kind, long value) {
    kinds[column] = kind;
    bits[column] = value;
  }

  public void setNumber(int column, double value) {
    set(column, Kind.NUMBER, Double.doubleToRawLongBits(value));
  }

  public void setText(int column, String text) {
    byte[] encoded = text.getBytes(UTF_8);
    setText(column, encoded, 0, encoded.length);
  }

  public void setText(int column, byte[] source, int from, int length) {
    if (used + length > own.length) {
      own = Arrays.copyOf(own, 2 * (used + length));
      bytes = own;
    }
    System.arraycopy(source, from, own, used, length);
    slice(column, used, used + length);
    kinds[column] = starts[column] == ends[column] ? Kind.EMPTY : Kind.TEXT;
    used += length;
  }

  public int size() {
    return size;
  }

  public Kind kind(int column) {
    if (column >= size) {
      return Kind.EMPTY;
    }
    if (typed) {
      return kinds[column];
    }
    return starts[column] == ends[column] ? Kind.EMPTY : Kind.TEXT;
  }

  public boolean isEmpty(int column) {
    return kind(column) == Kind.EMPTY;
  }

  /** Whether every cell from {@code column} on is empty. */
  public boolean isEmptyFrom(int column) {
    for (int i = column; i < size; i++) {
      if (!isEmpty(i)) {
        return false;
      }
    }
    return true;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int column) {
    return starts[column];
  }

  public int end(int column) {
    return ends[column];
  }

  public long bits(int column) {
    return bits[column];
  }

  /** Any cell as text. This allocates: it is for names and messages. */
  public String text(int column) {
    return switch (kind(column)) {
      case EMPTY -> "";
      case TEXT -> decode(bytes, starts[column], ends[column]);
      case NUMBER -> numberText(Double.longBitsToDouble(bits[column]));
      case INTEGER -> Long.toString(bits[column]);
      case BOOLEAN -> Boolean.toString(bits[column] != 0);
      case INSTANT -> instant(column).toString();
      case LOCAL -> LocalDateTime.ofInstant(instant(column), ZoneOffset.UTC).toString();
      case CLOCK -> LocalTime.ofInstant(instant(column), ZoneOffset.UTC).toString();
    };
  }

  public List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** Bytes of this row's file as text: UTF-8 where they are valid as that, else the code page. */
  public String decode(byte[] source, int from, int to) {
    String text = new String(source, from, to - from, UTF_8);
    return text.indexOf(0xFFFD) < 0 || isUtf8(source, from, to)
        ? text
        : new String(source, from, to - from, codePage);
  }

  public static boolean isUtf8(byte[] source, int from, int to) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(source, from, to - from)) != null;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** A row that outlives the reader's next step. */
  public Cells copy() {
    Cells copy = new Cells(codePage);
    copy.clear(size);
    for (int i = 0; i < size; i++) {
      if (kind(i) == Kind.TEXT) {
        copy.setText(i, bytes, starts[i], ends[i] - starts[i]);
      } else {
        copy.set(i, kind(i), bits[i]);
      }
    }
    return copy;
  }

  private Instant instant(int column) {
    return Instant.EPOCH.plus(bits[column], ChronoUnit.MICROS);
  }

  /** A workbook holds tag ids as doubles, and they must match the same ids in text. */
  private static String numberText(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  private void slice(int column, int from, int to) {
    while (from < to && isPadding(bytes[from])) {
      from++;
    }
    while (from < to && isPadding(bytes[to - 1])) {
      to--;
    }
    starts[column] = from;
    ends[column] = to;
  }

  private static boolean isPadding(byte b) {
    return b <= ' ' && (b == ' ' || b == '\t' || b == END_OF_FILE_MARK);
  }

  private void reserve(int width) {
    if (width > starts.length) {
      int capacity = Math.min(Math.max(width, 2 * starts.length), Limits.COLUMNS);
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
      kinds = Arrays.copyOf(kinds, capacity);
      bits = Arrays.copyOf(bits, capacity);
    }
  }
}
