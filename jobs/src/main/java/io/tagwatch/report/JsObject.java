package io.tagwatch.report;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds an object for the site's scripts, with its keys in a fixed order. */
final class JsObject {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** The scripts count time in seconds. */
  static BigDecimal seconds(long micros) {
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros();
  }

  JsObject with(String key, @Nullable Object value) {
    fields.put(key, value);
    return this;
  }

  JsObject time(String key, long micros) {
    return with(key, seconds(micros));
  }

  /** A number for which three decimals are plenty. */
  JsObject rough(String key, double value) {
    return with(key, Math.rint(value * 1_000) / 1_000);
  }

  Map<String, @Nullable Object> build() {
    return fields;
  }
}
