package io.tagwatch.report;

import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.lit;

import io.tagwatch.output.MessageFormats;
import io.tagwatch.results.Table;
import io.tagwatch.series.Span;
import io.tagwatch.sql.QueryErrors;
import io.tagwatch.sql.ResultsFolder;
import io.tagwatch.sql.View;
import io.tagwatch.sql.ViewReader;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;

/** What there is to check on the last day of a span, as the SQL views have it. */
public final class Worklist {
  /** As many as fit on one screen, and more than a morning's work. */
  static final int SHOWN = 10;

  private final ViewReader views;
  private final Fields day;
  private final PageFormats words;
  private final List<WorkItem> items;

  Worklist(ViewReader views, ZoneId zone) {
    this.views = views;
    this.day = new Fields(views.rows(View.LATEST_DAY).get(0));
    this.words = new PageFormats(zone);
    Map<List<String>, List<Fields>> members =
        views.rows(View.WORKLIST_SIGNALS).stream()
            .map(Fields::new)
            .collect(groupingBy(Worklist::key));
    long period =
        views.rows(View.DAY_HEALTH).stream()
            .mapToLong(row -> new Fields(row).span().length())
            .findAny()
            .orElse(Span.DAY);
    this.items =
        ranked(View.WORKLIST).stream()
            .map(row -> WorkItem.of(row, members.getOrDefault(key(row), List.of()), words, period))
            .toList();
  }

  /** The views tell of the last periods that they see, so they are shown none after the span. */
  public static Worklist read(SparkSession session, ResultsFolder results, Report.Options options) {
    Column inSpan =
        options.span().equals(Span.ALL)
            ? lit(true)
            : QueryErrors.namingBadFiles(
                () ->
                    Window.upToEndOf(results.read(session, Table.HEALTH_OPINIONS), options.span()));
    ViewReader views =
        new ViewReader(
            session,
            (own, table) ->
                table == Table.HEALTH_OPINIONS
                    ? results.read(own, table).where(inSpan)
                    : results.read(own, table),
            options.zone());
    return new Worklist(views, options.zone());
  }

  /** Worst first. */
  List<WorkItem> items() {
    return items;
  }

  List<WorkItem> shown() {
    return items.subList(0, Math.min(SHOWN, items.size()));
  }

  List<WorkItem> news() {
    return items.stream().filter(WorkItem::isNew).toList();
  }

  /** The rows of {@code calibration}, in their order. */
  List<Fields> calibration() {
    return ranked(View.CALIBRATION);
  }

  /** The row of {@code latest_day}, all null if the results have no period. */
  Fields day() {
    return day;
  }

  String dayInWords() {
    return words.span(day.whole("start_ts"), day.whole("last_ts"));
  }

  String headline() {
    int news = news().size();
    if (items.isEmpty()) {
      return "Nothing to check";
    }
    return MessageFormats.count(items.size(), "item")
        + " to check, "
        + (news == 0 ? "none" : PageFormats.count(news))
        + " new";
  }

  private List<Fields> ranked(View view) {
    return views.rows(view).stream()
        .map(Fields::new)
        .sorted(Comparator.comparingLong(row -> row.whole("rank")))
        .toList();
  }

  /** A signal may be named like an incident, but is of another kind. */
  private static List<String> key(Fields row) {
    return List.of(row.text("item"), row.text("kind"));
  }
}
