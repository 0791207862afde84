package io.tagwatch.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One signal against its peers: the latest of its residuals, drifts and peers. */
final class PeerComparison {
  static final int MAX_DAYS = 1_000;
  static final int MAX_DRIFTS = 20;
  static final int MAX_PEERS = 50;

  /** A day's figures are rounded to this share of its band, or finer. */
  private static final double RESOLUTION = 1e-3;

  private static final Comparator<Fields> LATEST_FIRST =
      Comparator.comparingLong((Fields row) -> row.whole("end_ts"))
          .thenComparingLong(row -> row.whole("start_ts"))
          .reversed();

  private static final Comparator<Fields> LATEST_DRIFT_FIRST =
      LATEST_FIRST
          .thenComparing(row -> row.text("signal"))
          .thenComparingLong(row -> row.whole("detected_ts"));

  private final String signal;
  private final TopK<Fields> days = new TopK<>(MAX_DAYS, LATEST_FIRST);
  private final TopK<Fields> drifts = new TopK<>(MAX_DRIFTS, LATEST_DRIFT_FIRST);
  private final TopK<Fields> peerDrifts = new TopK<>(MAX_DRIFTS, LATEST_DRIFT_FIRST);
  private final TopK<Fields> peers =
      new TopK<>(
          MAX_PEERS,
          Comparator.comparingLong((Fields row) -> -row.whole("end_ts"))
              .thenComparing(row -> !row.flag("by_level"))
              .thenComparing(row -> row.text("peer")));

  PeerComparison(String signal) {
    this.signal = signal;
  }

  void addResidual(Fields row) {
    days.add(row);
  }

  /** Takes the signal's own drifts, and those of which it is a witness. */
  void addDrift(Fields row) {
    boolean mayBeOwn = row.text("signal").equals(signal) || !row.flag("attributed");
    (mayBeOwn ? drifts : peerDrifts).add(row);
  }

  void addPeer(Fields row) {
    peers.add(row);
  }

  /** Each day as the distance from no residual to its own. */
  List<MinMaxTrace> residuals() {
    return days.list().stream()
        .map(
            day ->
                new MinMaxTrace(
                    day.span(),
                    new double[] {Math.min(0, day.number("residual"))},
                    new double[] {Math.max(0, day.number("residual"))}))
        .toList();
  }

  Map<String, @Nullable Object> packed() {
    return new JsObject()
        .with(
            "days",
            days.list().stream().sorted(LATEST_FIRST.reversed()).map(PeerComparison::day).toList())
        .with("dayCount", days.count())
        .with("drifts", drifts.list().stream().map(PeerComparison::drift).toList())
        .with("driftCount", drifts.count())
        .with("peerDrifts", peerDrifts.list().stream().map(PeerComparison::drift).toList())
        .with("peers", peers.list().stream().map(PeerComparison::peer).toList())
        .with("peerCount", peers.count())
        .build();
  }

  /** A list and not an object, as most signals have one for each day. */
  private static List<?> day(Fields row) {
    double band = row.number("band");
    return List.of(
        JsObject.seconds(row.whole("start_ts")),
        rounded(row.number("prediction"), band),
        rounded(row.number("residual"), band),
        rounded(band, band),
        row.whole("witnesses"));
  }

  private static double rounded(double value, double band) {
    double scale = Math.pow(10, Math.ceil(-Math.log10(RESOLUTION * band)));
    double rounded = Math.rint(value * scale) / scale;
    return Double.isFinite(rounded) ? rounded : value;
  }

  private static Object drift(Fields row) {
    return new JsObject()
        .with("signal", row.text("signal"))
        .with("kind", row.text("kind"))
        .time("start", row.whole("start_ts"))
        .time("detected", row.whole("detected_ts"))
        .time("end", row.whole("end_ts"))
        .with("deviation", row.number("deviation"))
        .with("rate", row.number("rate_per_day"))
        .with("gain", row.number("gain"))
        .with("peers", row.texts("peers"))
        .with("open", row.flag("provisional"))
        .with("attributed", row.flag("attributed"))
        .build();
  }

  private static Object peer(Fields row) {
    return new JsObject()
        .with("name", row.text("peer"))
        .time("start", row.whole("start_ts"))
        .time("end", row.whole("end_ts"))
        .with("source", row.text("source"))
        .rough("correlation", row.number("correlation"))
        .with("byLevel", row.flag("by_level"))
        .with("byMoves", row.flag("by_moves"))
        .build();
  }
}
