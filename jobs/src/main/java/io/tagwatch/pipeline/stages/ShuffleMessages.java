package io.tagwatch.pipeline.stages;

import io.tagwatch.changes.ChangePoint;
import io.tagwatch.hybrid.PairProbe;
import io.tagwatch.hybrid.PairVerdict;
import io.tagwatch.peers.moves.EventShape;
import io.tagwatch.pipeline.history.SignalHistory;
import io.tagwatch.pipeline.shuffle.JavaSerialization;
import io.tagwatch.plan.Partner;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the stages after the analysis of blocks send each other. */
final class ShuffleMessages {
  private ShuffleMessages() {}

  /** A change, with the piece (block and period) that it lies in and the trend around it. */
  record Change(ChangePoint point, Span piece, Envelope closeUp) implements Serializable {}

  /**
   * What a unit found that its signal's history must see.
   *
   * @param events the times of the events on which partners were tested
   */
  record Findings(List<Change> changes, List<Long> events, Stored pieces) implements Serializable {}

  /** A signal's history or a part of it, packed as it is stored. */
  @SuppressWarnings("ArrayRecordComponent")
  record Stored(byte[] page) implements Serializable {
    static Stored of(SignalHistory history) {
      return new Stored(history.toPage());
    }

    SignalHistory history() {
      return SignalHistory.fromPage(page);
    }
  }

  /** The indices of the signals that may be peers of one in an epoch. */
  @SuppressWarnings("ArrayRecordComponent")
  record Candidates(int signal, long epoch, int[] others) implements Serializable {}

  /** The indices of the signals whose bins a partition needs. */
  record Request(int partition, BitSet signals) implements Serializable {}

  /**
   * An event of one signal, to be held against a partner.
   *
   * @param signal the index of the signal that asks
   * @param window the partner's samples that the verdict needs
   * @param trace the partner's samples that the close-up needs; of length zero for none
   */
  record Question(
      int signal,
      long time,
      PairProbe probe,
      EventShape shape,
      Partner partner,
      Span window,
      Span trace)
      implements Serializable {}

  /**
   * What one of the partner's units has of the samples that a question asks for.
   *
   * @param words those of the trace's text states, by time
   */
  record Excerpt(Question question, Samples window, Samples trace, Map<Long, String> words)
      implements Serializable {}

  /** The answer to a question for which the partner had samples; the error is mostly empty. */
  record Answer(
      long time, Partner partner, PairVerdict verdict, String error, @Nullable Envelope trace)
      implements Serializable {}

  /** One shuffle record for many items, as Java serialisation has a high cost per record. */
  record Bundle(List<? extends Serializable> items) implements Serializable {
    static byte[] of(Serializable item) {
      return new Bundle(List.of(item)).toBytes();
    }

    byte[] toBytes() {
      return JavaSerialization.write(this);
    }

    /** The items of one type in all of {@code bundles}. */
    static <T> List<T> open(List<byte[]> bundles, Class<T> type) {
      return only(type, open(bundles));
    }

    static List<Serializable> open(List<byte[]> bundles) {
      return bundles.stream()
          .<Serializable>flatMap(
              bytes -> JavaSerialization.read(bytes, Bundle.class).items().stream())
          .toList();
    }

    static <T> List<T> only(Class<T> type, List<Serializable> items) {
      return items.stream().filter(type::isInstance).map(type::cast).toList();
    }
  }
}
