package io.tagwatch.sql;

import static io.tagwatch.sql.FindingStructs.arrayOfNamed;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.judging.PlantJudgement;
import io.tagwatch.pipeline.stages.PeerRows;
import io.tagwatch.results.Table;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SortedMap;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;

/** The peer test over the collected samples of several unlisted signals, as the job runs it. */
record PeerFunctions(AnalysisSettings settings) implements Serializable {

  void register(Registry functions) {
    functions.add(
        "tw_drifts", 1, arrayOfNamed(Table.DRIFTS), in -> rows(Table.DRIFTS, in.signals(0)));
    functions.add(
        "tw_residuals",
        1,
        arrayOfNamed(Table.RESIDUALS),
        in -> rows(Table.RESIDUALS, in.signals(0)));
  }

  private List<Row> rows(Table table, SortedMap<String, Samples> signals) {
    if (signals.isEmpty()) {
      return List.of();
    }
    LongSummaryStatistics ends =
        signals.values().stream()
            .flatMapToLong(one -> LongStream.of(one.times()[0], one.times()[one.size() - 1]))
            .summaryStatistics();
    Span archive = new Span(ends.getMin(), ends.getMax() + 1);
    PlantJudgement plant =
        new PlantJudgement(
            signals.entrySet().stream()
                .map(one -> PlantJudgement.Signal.of(one.getKey(), one.getValue(), settings))
                .toList(),
            archive,
            settings);
    return signals.keySet().stream()
        .flatMap(
            name -> PeerRows.of(name, List.of(), plant.judgement(name).drifts(), archive).stream())
        .filter(row -> row.table() == table)
        .map(FindingStructs::named)
        .toList();
  }
}
