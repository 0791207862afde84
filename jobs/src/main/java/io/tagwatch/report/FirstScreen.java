package io.tagwatch.report;

import io.tagwatch.health.HealthState;
import io.tagwatch.output.MessageFormats;
import io.tagwatch.report.NodePage.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The worklist and the day around it: what the template fills in, with no script. */
final class FirstScreen {
  private static final int ASSETS = 3;

  private static final Comparator<Summary> WORST_FIRST =
      Comparator.comparing((Summary node) -> node.condition().now().state())
          .thenComparingLong(node -> node.condition().since().start())
          .thenComparingDouble(node -> node.condition().now().disbelief())
          .reversed();

  record Entry(WorkItem item, String thumbnail) {}

  record Tile(String state, String count) {}

  record Group<T>(String heading, List<T> items, @Nullable More more) {
    /** The style sheet knows a group by the first word of its heading. */
    String style() {
      return heading.split(" ", 2)[0].toLowerCase(Locale.ROOT);
    }
  }

  record More(String count, String link) {}

  record Concern(
      String state, String name, String link, String description, String reasons, String history) {}

  record Movement(
      String origin,
      String name,
      String link,
      String description,
      String movement,
      String when,
      String sketch) {}

  private final Overview overview;
  private final PageFormats words;
  private final List<Summary> signals;

  FirstScreen(Overview overview, PageFormats words) {
    this.overview = overview;
    this.words = words;
    this.signals = overview.signals().stream().sorted(WORST_FIRST).toList();
  }

  List<Entry> entries(Worklist worklist) {
    return worklist.shown().stream()
        .map(item -> new Entry(item, item.hasMembers() ? "" : overview.thumbnail(item.name())))
        .toList();
  }

  /** The day in figures, beside what there is to do. */
  String summary() {
    long worse = signals(Condition::isWorse).size();
    long changes = overview.ofToday().count();
    return (worse == 0 ? "No sensor" : MessageFormats.count(worse, "sensor"))
        + " got worse, and "
        + (changes == 0 ? "no signal" : MessageFormats.count(changes, "signal"))
        + " changed";
  }

  List<Tile> tiles() {
    return Stream.of(
            HealthState.FAULTY, HealthState.SUSPECT, HealthState.UNKNOWN, HealthState.HEALTHY)
        .map(s -> new Tile(s.label(), PageFormats.count(signals(c -> c.now().state() == s).size())))
        .toList();
  }

  /** What the worklist leaves out: the assets that its sensors bear on, and what is over. */
  List<Group<Concern>> attention() {
    List<Summary> assets = worseAssets();
    int room = Overview.HEADLINES - Math.min(ASSETS, assets.size());
    return Stream.of(
            group("Assets that got worse", assets, ASSETS, this::worseAsset, "#assets"),
            group("Recovered", recovered(), room, this::recovery, "#calendar"))
        .filter(group -> !group.items().isEmpty())
        .toList();
  }

  List<Group<Movement>> changes() {
    List<Group<Movement>> groups = new ArrayList<>();
    groups.add(movements("Today", overview.ofToday(), Overview.HEADLINES, "#signals/today"));
    groups.add(
        movements(
            "Earlier",
            overview.earlier(),
            Overview.HEADLINES - groups.get(0).items().size(),
            "#signals/changed"));
    return groups.stream().filter(group -> !group.items().isEmpty()).toList();
  }

  private List<Summary> signals(Predicate<Condition> wanted) {
    return signals.stream().filter(signal -> wanted.test(signal.condition())).toList();
  }

  /** One bad sensor makes every asset above it worse; only the lowest of those is news. */
  private List<Summary> worseAssets() {
    List<Summary> worse = overview.assets().stream().filter(a -> a.condition().isWorse()).toList();
    Set<String> explained = new HashSet<>();
    for (Summary asset : worse) {
      String path = asset.label().name();
      explained.add(asset.condition().now().state() + path.replaceFirst("/?[^/]*$", ""));
    }
    return worse.stream()
        .filter(a -> !explained.contains(a.condition().now().state() + a.label().name()))
        .sorted(WORST_FIRST)
        .toList();
  }

  private List<Summary> recovered() {
    Predicate<Condition> over =
        c -> c.now().state() == HealthState.HEALTHY && c.lastTrouble() != null;
    return signals(over).stream()
        .sorted(Comparator.comparingLong(signal -> -lastTrouble(signal).period().start()))
        .toList();
  }

  private static Verdict lastTrouble(Summary signal) {
    return Objects.requireNonNull(signal.condition().lastTrouble());
  }

  private Concern worseAsset(Summary asset) {
    return concern("assets", asset, asset.condition().now(), was(asset));
  }

  private Concern recovery(Summary signal) {
    Verdict last = lastTrouble(signal);
    return concern("signal", signal, last, "on " + words.period(last.period()));
  }

  private static String was(Summary node) {
    HealthState before = node.condition().before();
    return before == null ? "" : "was " + before.label();
  }

  private static Concern concern(String section, Summary node, Verdict verdict, String history) {
    Label label = node.label();
    return new Concern(
        verdict.state().label(),
        label.name(),
        PageFormats.link(section, label.name()),
        label.description(),
        verdict.reasons(),
        history);
  }

  private static Group<Concern> group(
      String heading, List<Summary> nodes, int room, Function<Summary, Concern> show, String rest) {
    List<Concern> items = nodes.stream().limit(room).map(show).toList();
    return new Group<>(heading, items, more(nodes.size() - items.size(), rest));
  }

  private Group<Movement> movements(
      String heading, TopK<Headline> headlines, int room, String rest) {
    List<Movement> items = headlines.list().stream().limit(room).map(this::movement).toList();
    return new Group<>(heading, items, more(headlines.count() - items.size(), rest));
  }

  private Movement movement(Headline headline) {
    Label signal = headline.signal();
    Change change = headline.change();
    return new Movement(
        change.origin(),
        signal.name(),
        PageFormats.link("signal", signal.name()),
        signal.description(),
        PageFormats.movement(change, signal.unit()),
        words.time(change.time())
            + (headline.others() == 0
                ? ""
                : " (+" + PageFormats.count(headline.others()) + " more)"),
        headline.sketch());
  }

  private static @Nullable More more(long count, String link) {
    return count == 0 ? null : new More(PageFormats.count(count), link);
  }
}
