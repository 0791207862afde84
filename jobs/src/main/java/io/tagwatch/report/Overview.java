package io.tagwatch.report;

import io.tagwatch.output.JsonPrinter;
import io.tagwatch.report.NodePage.Summary;
import io.tagwatch.series.Span;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Takes the pages as they arrive: writes their details out, and keeps what the first page needs.
 */
final class Overview {
  static final int HEADLINES = 9;

  /** Details share files of about this size: few to copy, yet quick to load over a network. */
  private static final int BUNDLE_LENGTH = 500_000;

  private final ReportFolder site;
  private final Map<String, Listed> signals = new TreeMap<>();
  private final List<Summary> assets = new ArrayList<>();
  private final TopK<Headline> ofToday = new TopK<>(HEADLINES, Headline.OWN_FIRST);
  private final TopK<Headline> earlier = new TopK<>(HEADLINES, Headline.OWN_FIRST);
  private final Map<String, String> thumbnails = new HashMap<>();
  private final List<String> files = new ArrayList<>();
  private StringJoiner bundle = newBundle();

  private record Listed(Summary summary, int file) {}

  Overview(ReportFolder site) {
    this.site = site;
  }

  void add(NodePage page) {
    if (page.isAsset()) {
      assets.add(page.summary());
      return;
    }
    if (bundle.length() > BUNDLE_LENGTH) {
      writeBundle();
    }
    String name = page.summary().label().name();
    bundle.add("[" + JsonPrinter.of(name) + "," + page.detail() + "]");
    signals.put(name, new Listed(page.summary(), files.size()));
    if (!page.thumbnail().isEmpty()) {
      thumbnails.put(name, page.thumbnail());
    }
    if (page.today() != null) {
      ofToday.add(page.today());
    }
    if (page.earlier() != null) {
      earlier.add(page.earlier());
    }
  }

  List<Summary> signals() {
    return signals.values().stream().map(Listed::summary).toList();
  }

  List<Summary> assets() {
    return assets.stream().sorted(Comparator.comparing(asset -> asset.label().name())).toList();
  }

  /** Empty for a signal that has none. */
  String thumbnail(String signal) {
    return thumbnails.getOrDefault(signal, "");
  }

  TopK<Headline> ofToday() {
    return ofToday;
  }

  TopK<Headline> earlier() {
    return earlier;
  }

  /** Writes the last details and the first page's data, and returns the address of the latter. */
  String finish(Window window, ZoneId zone, List<Fields> calibration) {
    writeBundle();
    JsObject overview =
        new JsObject()
            .time("end", window.end())
            .with("offsets", offsets(zone.getRules(), window.span()))
            .with("periods", window.calendar().stream().map(Overview::packed).toList())
            .with("files", files)
            .with("calibration", site.add("js", CalibrationData.script(calibration)))
            .with("assets", assets().stream().map(asset -> asset.packed().build()).toList())
            .with("signals", signals.values().stream().map(Overview::packed).toList());
    // Browsers parse a long JSON text much faster than the same object written as code.
    return site.add(
        "js",
        "const overview = JSON.parse(" + JsonPrinter.of(JsonPrinter.of(overview.build())) + ");");
  }

  private static Object packed(Span period) {
    return List.of(JsObject.seconds(period.start()), JsObject.seconds(period.end()));
  }

  private static Object packed(Listed signal) {
    return signal.summary().packed().with("file", signal.file()).build();
  }

  /** Each offset from UTC with its start, reaching back for faults that began before the span. */
  private static List<List<Long>> offsets(ZoneRules rules, Span span) {
    Instant from = PageFormats.instant(span.start() - 3_653 * Span.DAY);
    List<List<Long>> offsets = new ArrayList<>();
    while (from.isBefore(PageFormats.instant(span.end() + 366 * Span.DAY))) {
      offsets.add(List.of(from.getEpochSecond(), (long) rules.getOffset(from).getTotalSeconds()));
      ZoneOffsetTransition next = rules.nextTransition(from);
      from = next == null ? Instant.MAX : next.getInstant();
    }
    return offsets;
  }

  private void writeBundle() {
    files.add(site.add("js", bundle.toString()));
    bundle = newBundle();
  }

  private static StringJoiner newBundle() {
    return new StringJoiner(",\n", "tagwatchDetails([\n", "\n]);");
  }
}
