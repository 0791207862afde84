package io.tagwatch.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SpansTest {
  @Provide
  Arbitrary<List<Span>> spans() {
    return Arbitraries.longs()
        .between(-20, 20)
        .flatMap(start -> Arbitraries.longs().between(0, 6).map(n -> new Span(start, start + n)))
        .list()
        .ofMaxSize(6);
  }

  @Property(seed = "1", tries = 300)
  void operationsAgreeWithSetsOfTimes(
      @ForAll("spans") List<Span> a, @ForAll("spans") List<Span> b) {
    Spans first = new Spans(a);
    Spans second = new Spans(b);
    for (long time : LongStream.range(-25, 30).toArray()) {
      boolean inA = a.stream().anyMatch(span -> span.contains(time));
      boolean inB = b.stream().anyMatch(span -> span.contains(time));
      assertThat(first.plus(second).contains(time)).isEqualTo(inA || inB);
      assertThat(first.minus(second).contains(time)).isEqualTo(inA && !inB);
    }
    for (Span span : b) {
      assertThat(first.overlaps(span)).isEqualTo(a.stream().anyMatch(span::overlaps));
    }
  }

  @Example
  void touchingSpansJoinAndEmptyOnesGo() {
    assertThat(new Spans(List.of(new Span(3, 5), new Span(9, 9), new Span(0, 3))).list())
        .containsExactly(new Span(0, 5));
  }
}
