package io.tagwatch.report;

import io.tagwatch.health.assets.AssetTree;
import io.tagwatch.output.JsonPrinter;
import io.tagwatch.results.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Folds the rows of one signal or asset, however many, into a page of bounded size. */
final class NodeHistory {
  private static final int MAX_FAULTS = 500;

  private static final Comparator<Fields> LONGEST_FIRST =
      Comparator.comparingLong((Fields fault) -> -fault.span().length())
          .thenComparingLong(fault -> fault.span().start())
          .thenComparing(fault -> fault.text("kind"));

  private final Window window;
  private final List<Verdict> verdicts = new ArrayList<>();
  private final Trend trend = new Trend();
  private final StateAxis axis = new StateAxis();
  private final Impulses impulses = new Impulses();
  private final PeerComparison peers;
  private final TopK<Fields> faults = new TopK<>(MAX_FAULTS, LONGEST_FIRST);
  private final JsObject bounds = new JsObject();
  private Label label;
  private Changes changes;
  private String failure = "";

  NodeHistory(String name, Window window) {
    this.window = window;
    this.peers = new PeerComparison(name);
    this.label = new Label(name, "", "", "");
    this.changes = new Changes(label, window.today());
  }

  void add(Table table, Fields row) {
    switch (table) {
      case SIGNALS -> describe(row);
      case HEALTH_OPINIONS -> judge(row);
      case CHANGE_POINTS -> changes.addChange(Change.of(row));
      case PAIR_EVENTS -> changes.addPairEvent(row);
      case CLOSE_UPS -> changes.addCloseUp(row);
      case ENVELOPES -> addEnvelope(row);
      case IMPULSE_STATISTICS -> impulses.addStatistics(row);
      case IMPULSES -> impulses.addImpulse(row);
      case DATA_FAULTS -> faults.add(row);
      case PEERS -> peers.addPeer(row);
      case DRIFTS -> peers.addDrift(row);
      case RESIDUALS -> peers.addResidual(row);
      case FAILURES -> failure = row.text("error");
      default -> throw new IllegalArgumentException("The report does not read " + table);
    }
  }

  NodePage assetPage() {
    return new NodePage(summary(), null, null, "", "");
  }

  NodePage signalPage(@Nullable Thumbnail thumbnail) {
    StateAxis.Drawn drawn = axis.draw(trend.traces());
    JsObject detail =
        new JsObject()
            .with("bounds", bounds.build())
            .with("trend", drawn.traces().stream().map(MinMaxTrace::packed).toList())
            .with("states", drawn.states())
            .with("changes", changes.packedChanges())
            .with("closeUps", changes.packedCloseUps())
            .with("impulses", impulses.packedTimes())
            .with("histogram", impulses.packedHistogram())
            .with("faults", packedFaults())
            .with("comparison", peers.packed())
            .with(
                "health",
                verdicts.stream()
                    .filter(v -> window.shows(v.period()))
                    .map(Verdict::packed)
                    .toList())
            .with("failure", failure);
    return new NodePage(
        summary(),
        changes.todaysHeadline(),
        changes.earlierHeadline(),
        thumbnail == null
            ? ""
            : thumbnail.draw(thumbnail.ofResiduals() ? peers.residuals() : drawn.traces()),
        JsonPrinter.of(detail.build()));
  }

  private void addEnvelope(Fields row) {
    MinMaxTrace trace = MinMaxTrace.of(row);
    trend.add(trace);
    axis.add(row, trace);
  }

  private void judge(Fields row) {
    if (window.shows(row.span()) || row.span().end() == window.span().start()) {
      verdicts.add(Verdict.of(row));
    }
  }

  private void describe(Fields row) {
    String asset = AssetTree.tidy(row.text("asset"));
    label = new Label(label.name(), row.text("unit"), row.text("description"), asset);
    changes = new Changes(label, window.today());
    bounds
        .with("hardLow", row.number("hard_low"))
        .with("softLow", row.number("soft_low"))
        .with("softHigh", row.number("soft_high"))
        .with("hardHigh", row.number("hard_high"))
        .with("tolerance", row.number("tolerance"));
  }

  private NodePage.Summary summary() {
    return new NodePage.Summary(
        label,
        Condition.of(verdicts, window),
        changes.count(),
        changes.countToday(),
        changes.topScore(),
        impulses.count(),
        faults.count(),
        !failure.isEmpty());
  }

  private List<?> packedFaults() {
    return faults.list().stream()
        .sorted(Comparator.comparingLong(fault -> fault.span().start()))
        .map(
            fault ->
                new JsObject()
                    .with("kind", fault.text("kind"))
                    .time("start", fault.span().start())
                    .time("end", fault.span().end())
                    .with("detail", fault.text("detail"))
                    .with("incident", fault.text("incident_id"))
                    .build())
        .toList();
  }
}
