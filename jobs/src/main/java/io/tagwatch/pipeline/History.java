package io.tagwatch.pipeline;

import io.tagwatch.health.PeriodEvidence;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Pieces of one signal's evidence, packed. A stored page is the signal's name and then the pieces,
 * each as {@link PeriodEvidence#write} has it.
 */
final class History implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String signal;
  private final byte[] pieces;

  private History(String signal, byte[] pieces) {
    this.signal = signal;
    this.pieces = pieces;
  }

  static History of(String signal, List<PeriodEvidence> evidence) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (PeriodEvidence piece : evidence) {
        piece.write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new History(signal, bytes.toByteArray());
  }

  static History fromPage(byte[] page) {
    ByteReader in = new ByteReader(page);
    return new History(in.text(), in.bytes());
  }

  byte[] toPage() {
    return new ByteWriter().text(signal).bytes(pieces).toBytes();
  }

  String signal() {
    return signal;
  }

  List<PeriodEvidence> pieces() {
    List<PeriodEvidence> evidence = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(pieces))) {
      while (in.available() > 0) {
        evidence.add(PeriodEvidence.read(in));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return evidence;
  }
}
