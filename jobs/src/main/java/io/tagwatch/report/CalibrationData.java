package io.tagwatch.report;

import io.tagwatch.output.JsonPrinter;
import java.util.List;

/** The script that holds the view {@code calibration}, which only its page loads. */
final class CalibrationData {
  private CalibrationData() {}

  static String script(List<Fields> rows) {
    return "tagwatchCalibration("
        + JsonPrinter.of(rows.stream().map(CalibrationData::packed).toList())
        + ");";
  }

  private static Object packed(Fields row) {
    return new JsObject()
        .with("name", row.text("signal"))
        .with("status", row.text("status"))
        .with("covered", row.flag("covered"))
        .with("deviation", row.number("deviation"))
        .with("band", row.number("band"))
        .with("tolerance", row.number("tolerance"))
        .with(
            "passes", row.has("tolerance_ts") ? JsObject.seconds(row.whole("tolerance_ts")) : null)
        .with("outlook", row.text("outlook"))
        .build();
  }
}
