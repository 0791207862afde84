package io.tagwatch.archive.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * How a file's bytes become text. UTF-8 and the code pages share ASCII, so they are scanned as they
 * are and only names are decoded; UTF-16 and UTF-32 are turned into UTF-8 on the way.
 *
 * @param wide the charset if it is one of the latter, else empty
 * @param codePage the value of {@code input.encoding}, for text that is not UTF-8
 * @param legacy whether the file's start has such text
 */
record Encoding(Compression compression, String wide, String codePage, boolean legacy)
    implements Serializable {
  private static final String WESTERN = "windows-1252";

  /** Takes the unpacked first bytes. */
  static Encoding of(Compression compression, byte[] head, String stated) {
    String wide = wideCharset(head);
    int end = head.length;
    while (end > 0 && head[end - 1] < 0) {
      end--; // The head may end within a character.
    }
    return new Encoding(compression, wide, stated, wide.isEmpty() && !Cells.isUtf8(head, 0, end));
  }

  private static String wideCharset(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE";
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return start.startsWith("ff") ? "UTF-16LE" : "UTF-16BE";
    }
    // Without a mark, the digits of UTF-16 show as a zero in every other byte.
    int[] zeros = new int[2];
    int length = Math.min(head.length, 4096);
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += head[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > length / 4
        && Math.min(zeros[0], zeros[1]) < length / 32 + 1) {
      return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return "";
  }

  /** The first bytes as the scanner will see them. */
  byte[] transcode(byte[] head) {
    byte[] bytes = wide.isEmpty() ? head : new String(head, Charset.forName(wide)).getBytes(UTF_8);
    return ByteWindow.hasMark(bytes, bytes.length)
        ? Arrays.copyOfRange(bytes, 3, bytes.length)
        : bytes;
  }

  boolean seekable() {
    return compression == Compression.NONE && wide.isEmpty();
  }

  Charset fallback() {
    return Charset.forName(codePage.isEmpty() ? WESTERN : codePage);
  }

  InputStream open(Storage file, long from) throws IOException {
    FSDataInputStream raw = file.open();
    try {
      if (from > 0) {
        raw.seek(from);
      }
      return decode(compression.unpack(raw));
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  InputStream decode(InputStream unpacked) throws IOException {
    if (wide.isEmpty()) {
      return unpacked;
    }
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(unpacked, Charset.forName(wide)))
        .setCharset(UTF_8)
        .get();
  }

  String describe() {
    String narrow = legacy ? fallback().name() : "UTF-8";
    return (wide.isEmpty() ? narrow : wide) + compression.describe();
  }

  List<String> notes() {
    return legacy && codePage.isEmpty()
        ? List.of("not UTF-8, so read as " + WESTERN + "; set input.encoding if names look wrong")
        : List.of();
  }
}
