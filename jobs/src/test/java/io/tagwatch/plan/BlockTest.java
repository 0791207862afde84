package io.tagwatch.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.series.Calendar;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BlockTest {
  private static final long START = 679 * BlockTree.LONGEST;

  @Test
  void oneHertzGetsBlocksOfADayThatTileItsSpan() {
    Spans runs = Spans.of(new Span(START, START + 10 * Span.DAY));
    List<Block> blocks = cut(runs, marks(runs.hull(), 2048 * Span.SECOND));

    assertThat(blocks).hasSize(10).allMatch(block -> block.span().length() == Span.DAY);
    assertThat(new Spans(blocks.stream().map(Block::span).toList())).isEqualTo(runs);
    assertThat(blocks).filteredOn(Block::isOpen).containsExactly(blocks.get(9));
  }

  @Test
  void fastSignalGetsBlocksOfMinutesAndSlowSignalOneBlock() {
    Spans day = Spans.of(new Span(START, START + Span.DAY));

    assertThat(cut(day, marks(day.hull(), 2048 * 5_000L))).hasSize(256);
    assertThat(cut(day, new long[0])).singleElement().returns(Span.ALL, Block::context);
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
    List<Block> blocks = cut(new Spans(List.of(before, after)), marks);

    assertThat(blocks).hasSize(4);
    assertThat(blocks.get(1).context().overlaps(after)).isTrue();
    assertThat(blocks.get(2).context().overlaps(before)).isTrue();
  }

  @Test
  void slowSignalGetsBlocksOfFourWeeksOfWhichOnlyTheLastIsOpen() {
    for (int days = 700; days < 728; days++) {
      Span all = new Span(START, START + days * Span.DAY);
      List<Block> blocks = cut(Spans.of(all), marks(all, 2048 * 600 * Span.SECOND));
      Block open = blocks.remove(blocks.size() - 1);

      assertThat(blocks)
          .allMatch(
              block -> block.span().intersect(all).length() == 28 * Span.DAY && !block.isOpen());
      assertThat(open.isOpen()).isTrue();
      assertThat(all.end() - open.context().start()).isLessThanOrEqualTo(70 * Span.DAY);
    }
  }

  @Test
  void dailyFiguresAreCutByThePlantsHoursAndSeeFarBack() {
    Spans hours =
        new Spans(
            LongStream.range(0, 400)
                .mapToObj(day -> Periods.HOURS.containing(START + day * Span.DAY))
                .toList());
    HourMeter daily = new HourMeter(hours);
    Spans runs = Spans.of(hours.hull());

    assertThat(BlockTree.cut(runs, new long[0], daily, daily)).hasSize(1);
    assertThat(BlockTree.cut(runs, new long[0], daily, new HourMeter(runs)))
        .hasSize(14)
        .allMatch(block -> block.context().start() == Span.ALL.start());
  }

  @Test
  void lastBlockOfASilentSignalClosesWithThePlants() {
    Spans runs = Spans.of(new Span(START, START + 3 * Span.DAY));
    HourMeter plant = new HourMeter(Spans.of(new Span(START, START + 43 * Span.DAY)));

    assertThat(BlockTree.cut(runs, new long[0], new HourMeter(runs), plant))
        .isNotEmpty()
        .noneMatch(Block::isOpen);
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

  private static List<Block> cut(Spans runs, long[] marks) {
    HourMeter meter = new HourMeter(runs.covering(Periods.HOURS));
    return BlockTree.cut(runs, marks, meter, meter);
  }
}
