package io.tagwatch.plan;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.series.Spans;

/**
 * What a signal tells those whose events are or were held against it.
 *
 * @param lost see {@link LostSamples#spans}
 * @param runs where it has samples, if one of those has gained or lost it as a partner
 */
record PartnerNews(String sender, SignalChange change, Spans lost, Spans runs) {
  byte[] toBytes() {
    ByteWriter out = new ByteWriter().text(sender);
    return out.spans(change.changed()).spans(change.doubtful()).spans(lost).spans(runs).toBytes();
  }

  static PartnerNews read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    return new PartnerNews(
        in.text(), new SignalChange(in.spans(), in.spans()), in.spans(), in.spans());
  }
}
