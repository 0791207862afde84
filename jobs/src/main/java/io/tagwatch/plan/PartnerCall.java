package io.tagwatch.plan;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.series.Spans;

/**
 * What a signal that has samples asks of a partner.
 *
 * @param wanted where its analysed blocks need the partner's samples in this run
 * @param tailFrom from when on its open blocks will need them in the next
 * @param end just past its own last sample
 */
record PartnerCall(Spans wanted, long tailFrom, long end) {
  byte[] toBytes() {
    return new ByteWriter().spans(wanted).time(tailFrom).time(end).toBytes();
  }

  static PartnerCall read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    return new PartnerCall(in.spans(), in.time(), in.time());
  }
}
