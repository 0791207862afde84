package io.tagwatch.report;

import io.tagwatch.health.HealthState;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of {@code health_opinions}. */
record Verdict(
    Span period,
    HealthState state,
    String reasons,
    double belief,
    double disbelief,
    double uncertainty)
    implements Serializable {

  static Verdict of(Fields row) {
    return new Verdict(
        row.span(),
        HealthState.valueOf(row.text("state").toUpperCase(Locale.ROOT)),
        row.text("reasons"),
        row.number("belief"),
        row.number("disbelief"),
        row.number("uncertainty"));
  }

  boolean isTrouble() {
    return state == HealthState.SUSPECT || state == HealthState.FAULTY;
  }

  Map<String, @Nullable Object> packed() {
    return new JsObject()
        .time("start", period.start())
        .time("end", period.end())
        .with("state", state.label())
        .with("reasons", isTrouble() ? reasons : "")
        .rough("belief", belief)
        .rough("disbelief", disbelief)
        .rough("uncertainty", uncertainty)
        .build();
  }
}
