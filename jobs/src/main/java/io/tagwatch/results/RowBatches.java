package io.tagwatch.results;

import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.series.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import scala.Tuple2;

/**
 * Rows as they are shuffled to the task that writes their file. A batch is the packed rows of one
 * subject in one file. Its key starts with the file's name, and keys sort as the rows must.
 */
public final class RowBatches {
  private static final char END = '\0';
  private static final Comparator<Row> ORDER =
      Comparator.comparing(Row::table)
          .thenComparing(Row::subject)
          .thenComparing(
              row ->
                  row.table().upkeep() == Table.Upkeep.BY_END ? TableFile.holding(row).part() : "")
          .thenComparingLong(Row::order);

  private RowBatches() {}

  /** Rows that tie in subject and time keep the order in which they are given. */
  public static List<Tuple2<String, byte[]>> of(List<Row> rows) {
    List<Row> sorted = rows.stream().sorted(ORDER).toList();
    List<Tuple2<String, byte[]>> batches = new ArrayList<>();
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      Row first = sorted.get(from);
      TableFile file = TableFile.holding(first);
      Span span = file.span();
      ByteWriter out = new ByteWriter();
      for (; to < sorted.size() && together(first, sorted.get(to), span); to++) {
        sorted.get(to).writeTo(out);
      }
      String order = HexFormat.of().toHexDigits(first.order() ^ Long.MIN_VALUE);
      batches.add(new Tuple2<>(file.name() + END + first.subject() + END + order, out.toBytes()));
    }
    return batches;
  }

  /** A batch of no rows, which has its file rewritten even if no other batch names it. */
  public static Tuple2<String, byte[]> visit(TableFile file) {
    return new Tuple2<>(file.name() + END, new byte[0]);
  }

  public static String fileName(String key) {
    return key.substring(0, key.indexOf(END));
  }

  public static List<Row> rows(Table table, byte[] batch) {
    List<Row> rows = new ArrayList<>();
    for (ByteReader in = new ByteReader(batch); in.hasMore(); ) {
      rows.add(Row.read(table, in));
    }
    return rows;
  }

  private static boolean together(Row first, Row next, Span file) {
    return next.table() == first.table()
        && next.subject().equals(first.subject())
        && file.contains(next.reach());
  }
}
