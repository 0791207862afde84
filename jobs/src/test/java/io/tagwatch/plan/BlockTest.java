package io.tagwatch.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BlockTest {
  private static final long START = 19_000 * Span.DAY;

  @Test
  void oneHertzGetsBlocksOfADayThatTileItsSpan() {
    Spans runs = Spans.of(new Span(START, START + 10 * Span.DAY));
    List<Block> blocks = Block.cut(runs, marks(runs.hull(), 2048 * Span.SECOND));

    assertThat(blocks).hasSize(10).allMatch(block -> block.span().length() == Span.DAY);
    assertThat(new Spans(blocks.stream().map(Block::span).toList())).isEqualTo(runs);
    assertThat(blocks).filteredOn(Block::isOpen).containsExactly(blocks.get(9));
  }

  @Test
  void fastSignalGetsBlocksOfMinutesAndSlowSignalOneBlock() {
    Spans day = Spans.of(new Span(START, START + Span.DAY));

    assertThat(Block.cut(day, marks(day.hull(), 2048 * 5_000L))).hasSize(256);
    assertThat(Block.cut(day, new long[0])).singleElement().returns(Span.ALL, Block::context);
  }

  @Test
  void contextReachesAcrossAGap() {
    Span before = new Span(START, START + 2 * Span.DAY);
    Span after = new Span(START + 64 * Span.DAY, START + 66 * Span.DAY);
    long[] marks =
        LongStream.concat(
                LongStream.of(marks(before, 2048 * Span.SECOND)),
                LongStream.of(marks(after, 2048 * Span.SECOND)))
            .toArray();
    List<Block> blocks = Block.cut(new Spans(List.of(before, after)), marks);

    assertThat(blocks).hasSize(4);
    assertThat(blocks.get(1).context().overlaps(after)).isTrue();
    assertThat(blocks.get(2).context().overlaps(before)).isTrue();
  }

  @Test
  void calendarBridgesAnOutageButNotAStrayTime() {
    Spans runs =
        new Spans(
            List.of(
                new Span(7, 8),
                new Span(START + 1, START + 2),
                new Span(START + 30 * Span.DAY, START + 30 * Span.DAY + 1)));

    assertThat(Calendar.of(runs, Periods.DAYS))
        .containsExactly(new Span(0, Span.DAY), new Span(START, START + 31 * Span.DAY));
  }

  private static long[] marks(Span span, long step) {
    return LongStream.iterate(span.start(), time -> time < span.end(), time -> time + step)
        .toArray();
  }
}
