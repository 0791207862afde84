package io.tagwatch.report;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * All that the report says about one signal or asset.
 *
 * @param thumbnail an SVG path; empty unless the signal is on the worklist
 * @param detail the JSON behind the signal's own page; empty for an asset
 */
record NodePage(
    Summary summary,
    @Nullable Headline today,
    @Nullable Headline earlier,
    String thumbnail,
    String detail)
    implements Serializable {

  boolean isAsset() {
    return detail.isEmpty();
  }

  /** The part that the driver keeps for the first page. */
  record Summary(
      Label label,
      Condition condition,
      long changes,
      long changesToday,
      double topScore,
      long impulses,
      long faults,
      boolean failed)
      implements Serializable {

    JsObject packed() {
      return new JsObject()
          .with("name", label.name())
          .with("unit", label.unit())
          .with("description", label.description())
          .with("asset", label.asset())
          .with("state", condition.now().state().label())
          .with("reasons", condition.now().reasons())
          .with("states", condition.letters())
          .with("changes", changes)
          .with("changesToday", changesToday)
          .with("worse", condition.isWorse())
          .rough("topScore", topScore)
          .with("impulses", impulses)
          .with("faults", faults);
    }
  }
}
