package io.tagwatch.report;

import io.tagwatch.results.Table;
import io.tagwatch.sql.ViewReader;
import io.tagwatch.testing.Cli;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Result tables written row by row, with times in days from 1 March 2025. */
final class MadeUpResults {
  /** Days 0 to 69 have opinions, so the last is 9 May. */
  static final int DAYS = 70;

  private final Map<Table, List<Row>> tables = new EnumMap<>(Table.class);

  static Instant at(double day) {
    return Instant.parse("2025-03-01T00:00:00Z").plusSeconds(Math.round(day * 86_400));
  }

  /** Takes the first columns in their order; the rest are null. A time is a number of days. */
  MadeUpResults add(Table table, Object... first) {
    Object[] cells = Arrays.copyOf(first, table.columns().size());
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Number number) {
        cells[i] =
            switch (table.columns().get(i).type()) {
              case TIME -> at(number.doubleValue());
              case COUNT -> number.longValue();
              default -> number.doubleValue();
            };
      }
    }
    tables.computeIfAbsent(table, key -> new ArrayList<>()).add(RowFactory.create(cells));
    return this;
  }

  MadeUpResults signal(String name, Double tolerance, double last) {
    return add(Table.SIGNALS, name, "bar", null, null, null, null, null, null, 0, last, tolerance);
  }

  /** Takes a state, or a state, a colon and the reasons. */
  MadeUpResults opinion(String name, double start, double end, String verdict) {
    String[] parts = (verdict + (verdict.contains(":") ? "" : ": ")).split(": ", 2);
    double disbelief = Map.of("faulty", 0.6, "suspect", 0.3).getOrDefault(parts[0], 0.0);
    return add(
        Table.HEALTH_OPINIONS,
        name,
        "signal",
        start,
        end,
        0,
        disbelief,
        0,
        0.5,
        0,
        parts[0],
        parts[1]);
  }

  /** A sensor with a tolerance of 5 bar that was healthy before its last days, which are given. */
  MadeUpResults sensor(String name, String... lastDays) {
    return sensor(name, 5.0, lastDays);
  }

  MadeUpResults sensor(String name, Double tolerance, String... lastDays) {
    int first = DAYS - lastDays.length;
    signal(name, tolerance, DAYS - 0.001).opinion(name, first - 1, first, "healthy");
    for (int i = 0; i < lastDays.length; i++) {
      opinion(name, first + i, first + i + 1, lastDays[i]);
    }
    return this;
  }

  /** The last ten days against two models, by the days since the first, with a band of 0.5. */
  MadeUpResults residuals(String name, IntToDoubleFunction residual) {
    for (int i = 0; i < 10; i++) {
      int day = DAYS - 10 + i;
      double wobble = i % 2 == 0 ? 0.01 : -0.01;
      add(Table.RESIDUALS, name, day, day + 1, 0, 0, residual.applyAsDouble(i) + wobble, 0.5, 2);
    }
    return this;
  }

  /** An open drift that began ten days ago and was detected after three, with its residuals. */
  MadeUpResults drift(String name, double rate, IntToDoubleFunction residual, String... peers) {
    double size = residual.applyAsDouble(8);
    String kind = rate == 0 ? "offset" : "drift";
    return add(
            Table.DRIFTS,
            name,
            kind,
            DAYS - 10,
            DAYS - 7,
            DAYS,
            size,
            rate,
            peers,
            true,
            null,
            peers.length > 1)
        .residuals(name, residual);
  }

  ViewReader views() {
    Cli.spark();
    return new ViewReader(
        SparkSession.builder().getOrCreate(),
        (session, table) ->
            session.createDataFrame(
                tables.getOrDefault(table, List.of()), StructType.fromDDL(table.ddl())),
        ZoneOffset.UTC);
  }

  Worklist worklist() {
    return new Worklist(views(), ZoneOffset.UTC);
  }
}
