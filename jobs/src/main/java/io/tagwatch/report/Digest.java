package io.tagwatch.report;

import io.tagwatch.output.JsonPrinter;
import io.tagwatch.output.MessageFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The new items of the worklist, for mail or a chat hook. */
public enum Digest {
  /** Plain lines. */
  TEXT,
  /** A page of its own, with no script and no other file. */
  HTML,
  /** One object, whose {@code text} is the field that most chat hooks show. */
  JSON;

  /** Empty if nothing is new. */
  public String of(Worklist worklist, String title) {
    List<WorkItem> news = worklist.news();
    if (news.isEmpty()) {
      return "";
    }
    String heading =
        "%s: %s, %s"
            .formatted(title, MessageFormats.count(news.size(), "new item"), worklist.dayInWords());
    return switch (this) {
      case TEXT -> text(heading, news);
      case HTML ->
          Resources.page("digest", new JsObject().with("heading", heading).with("items", news));
      case JSON ->
          JsonPrinter.of(
                  new JsObject()
                      .with("text", text(heading, news))
                      .with("title", title)
                      .with("start_ts", worklist.day().instant("start_ts"))
                      .with("end_ts", worklist.day().instant("end_ts"))
                      .with("items", news.stream().map(item -> item.row().columns()).toList())
                      .build())
              + "\n";
    };
  }

  /** The worst in full, and the rest in a line each. A name cannot break a line. */
  private static String text(String heading, List<WorkItem> news) {
    List<String> lines = new ArrayList<>(List.of(heading));
    for (int i = 0; i < news.size(); i++) {
      WorkItem item = news.get(i);
      String first =
          "%s. [%s] %s: %s"
              .formatted(
                  i + 1,
                  item.badge(),
                  (item.name() + " " + item.description()).strip(),
                  item.problem() + " " + item.when());
      if (i <= Worklist.SHOWN) {
        lines.add("");
      }
      lines.add(first);
      if (i < Worklist.SHOWN) {
        lines.add("   Seen: " + item.size());
        if (item.hasMembers()) {
          lines.add("   Signals: " + item.memberNames());
        }
        if (!item.evidence().isEmpty()) {
          lines.add("   Evidence: " + item.evidence());
        }
        lines.add("   To do: " + item.action());
      }
    }
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " ") + "\n")
        .collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
