package io.tagwatch.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.tagwatch.failure.UsageException;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Words the error for a key that does not exist. */
final class UnknownKey {
  private UnknownKey() {}

  static UsageException of(String key, ConfigValue value, Set<String> candidates) {
    if (value instanceof ConfigObject group && !group.isEmpty()) {
      Map.Entry<String, ConfigValue> child =
          Collections.min(group.entrySet(), Map.Entry.comparingByKey());
      return of(key + "." + child.getKey(), child.getValue(), candidates);
    }
    String nearest =
        Collections.min(
            candidates,
            Comparator.comparingInt((String known) -> distance(key, known))
                .thenComparingInt(String::length));
    return new UsageException(
        where(value) + ": unknown key " + key + ". Did you mean " + nearest + "?");
  }

  /** The file and line, or the flag, that a value came from. */
  static String where(ConfigValue value) {
    return value.origin().description().replaceFirst(": (\\d+)(-\\d+)?$", " line $1");
  }

  /** A right name in the wrong group counts as one slip. */
  private static int distance(String key, String known) {
    return lastName(key).equals(lastName(known))
        ? 1
        : LevenshteinDistance.getDefaultInstance().apply(key, known);
  }

  private static String lastName(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
