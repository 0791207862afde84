package io.tagwatch.config;

import io.tagwatch.archive.TextTable;
import io.tagwatch.failure.UsageException;
import io.tagwatch.health.assets.AssetTree;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.series.Span;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;

/**
 * The maintenance file. A row names a signal, a glob over signals, or an asset and all that is in
 * it.
 */
public final class MaintenanceLog {
  static final MaintenanceLog EMPTY = new MaintenanceLog(List.of());
  static final List<String> COLUMNS = List.of("signal", "start", "end", "kind", "note");

  private final List<Line> lines;

  private record Line(String subject, String where, Maintenance.Entry entry) {
    boolean names(String signal, String asset) {
      return subject.equals(signal)
          || FilenameUtils.wildcardMatch(signal, subject)
          || (!asset.isEmpty() && (asset + "/").startsWith(AssetTree.tidy(subject) + "/"));
    }
  }

  private MaintenanceLog(List<Line> lines) {
    this.lines = lines;
  }

  static MaintenanceLog read(String file, TextTable table) {
    if (!table.has("start")) {
      throw new UsageException(file + " has no column start. Its header must begin signal,start.");
    }
    TextTable.TimeCells times = table.times(List.of("start", "end"));
    return new MaintenanceLog(table.lines().stream().map(line -> line(line, times)).toList());
  }

  private static Line line(TextTable.Line line, TextTable.TimeCells times) {
    Maintenance.Kind kind = kind(line);
    long start =
        times
            .of(line, "start")
            .orElseThrow(() -> CellParser.wrong(line, "start", "a time such as 2025-03-14 09:30"));
    long end =
        times.of(line, "end").orElse(kind == Maintenance.Kind.CALIBRATION ? start : Span.ALL.end());
    if (end < start) {
      throw CellParser.wrong(line, "end", "empty, or no earlier than the start");
    }
    return new Line(
        CellParser.required(line, "signal"),
        line.where(),
        new Maintenance.Entry(kind, new Span(start, end), line.text("note")));
  }

  private static Maintenance.Kind kind(TextTable.Line line) {
    return switch (line.text("kind").toLowerCase(Locale.ROOT).replaceAll("[ -]", "_")) {
      case "", "calibration" -> Maintenance.Kind.CALIBRATION;
      case "out_of_service" -> Maintenance.Kind.OUT_OF_SERVICE;
      case "accepted" -> Maintenance.Kind.ACCEPTED;
      default ->
          throw CellParser.wrong(line, "kind", "calibration, out_of_service, accepted or empty");
    };
  }

  public Maintenance of(String signal, String asset) {
    return lines.isEmpty()
        ? Maintenance.NONE
        : new Maintenance(
            lines.stream().filter(line -> line.names(signal, asset)).map(Line::entry).toList());
  }

  /**
   * The rows that name none of the signals, given with their assets, each as its subject and its
   * place.
   */
  public List<String> unmatched(Map<String, String> assetOfSignal) {
    return lines.stream()
        .filter(line -> !assetOfSignal.containsKey(line.subject))
        .filter(
            line ->
                assetOfSignal.entrySet().stream()
                    .noneMatch(one -> line.names(one.getKey(), one.getValue())))
        .map(line -> line.subject + " (" + line.where + ")")
        .toList();
  }

  /** What the file says, without where it says it. */
  String content() {
    return lines.stream().map(line -> line.subject + line.entry).collect(Collectors.joining());
  }

  /** Gives what each row says, and its start. */
  void forEachRow(ObjLongConsumer<String> action) {
    lines.forEach(line -> action.accept(line.subject + line.entry, line.entry.span().start()));
  }
}
