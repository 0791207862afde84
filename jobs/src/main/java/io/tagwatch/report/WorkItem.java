package io.tagwatch.report;

import io.tagwatch.output.MessageFormats;
import io.tagwatch.series.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code worklist}, with what the page and the digest say of it.
 *
 * @param when such as "since 28 Mar 2025 05:40"
 * @param members in time order; empty for an item that is about one signal
 */
record WorkItem(Fields row, String when, List<Member> members) {
  /** Keeps the page and a mail small when thousands of signals fall silent. */
  private static final int MAX_MEMBERS_SHOWN = 200;

  /** A row of {@code worklist_signals}. */
  record Member(Fields row, String when) {
    String name() {
      return row.text("signal");
    }

    String link() {
      return PageFormats.link("signal", name());
    }

    String description() {
      return row.text("description");
    }

    String size() {
      return row.text("size");
    }
  }

  /** Takes the length of a period. */
  static WorkItem of(Fields row, List<Fields> signals, PageFormats words, long period) {
    List<Member> members =
        signals.stream()
            .filter(signal -> !row.has("signal"))
            .sorted(
                Comparator.comparingLong((Fields signal) -> signal.whole("since"))
                    .thenComparing(signal -> signal.text("signal")))
            .map(signal -> new Member(signal, when(signal, words, period)))
            .toList();
    return new WorkItem(row, when(row, words, period), members);
  }

  private static String when(Fields row, PageFormats words, long period) {
    long since = row.whole("since");
    if (row.has("until")) {
      return words.span(since, row.whole("until"));
    } else if (row.flag("since_is_exact")) {
      boolean isEvent = Set.of("process", "own_change").contains(row.text("kind"));
      return (isEvent ? "at " : "since ") + words.time(since);
    }
    // The onset of a drift is an estimate. Other troubles are known by their first period.
    return row.has("peers")
        ? "since about " + words.date(since)
        : "since " + words.period(new Span(since, since + period));
  }

  /** The state, or for an event that leaves the sensors sound, whose event it is. */
  String badge() {
    return switch (row.text("kind")) {
      case "outage" -> "outage";
      case "process" -> "shared";
      case "own_change" -> "own";
      default -> row.text("state");
    };
  }

  boolean isNew() {
    return row.flag("is_new");
  }

  String name() {
    return members.isEmpty() ? row.text("signal") : MessageFormats.count(members.size(), "signal");
  }

  /** The signal's page; null for an item of many. */
  @Nullable String link() {
    return members.isEmpty() ? PageFormats.link("signal", name()) : null;
  }

  String description() {
    return row.text(members.isEmpty() ? "description" : "asset");
  }

  String problem() {
    return row.text("problem");
  }

  String size() {
    return row.text("size");
  }

  String evidence() {
    return row.text("evidence");
  }

  String action() {
    return row.text("action");
  }

  boolean hasMembers() {
    return !members.isEmpty();
  }

  List<Member> membersShown() {
    return members.subList(0, Math.min(MAX_MEMBERS_SHOWN, members.size()));
  }

  /** How many members are not shown; null if all are. */
  @Nullable String membersLeftOut() {
    int rest = members.size() - MAX_MEMBERS_SHOWN;
    return rest > 0 ? PageFormats.count(rest) : null;
  }

  /** The first few members. */
  String memberNames() {
    return MessageFormats.some(members.stream().map(Member::name).toList());
  }
}
