package io.tagwatch.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The views for the daily questions. Each is a resource of its name, in SQL that any catalog can
 * store, and reads only tables and the views before it. A catalog plans a view anew for each
 * mention, so they mention each other as seldom as they can. A stray time far in the future does
 * not count as the end of the data.
 */
public enum View {
  LATEST_HEALTH,
  HEALTH_CHANGES,
  RECENT_CHANGES,
  OPEN_FAULTS,
  LATEST_DAY,
  DAY_HEALTH,
  OPEN_DRIFTS,
  CALIBRATION,
  SENSOR_PROBLEMS,
  WORKLIST_SIGNALS,
  WORKLIST;

  private final String query = load(sqlName() + ".sql");

  String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  String query() {
    return query;
  }

  /** Whether it is one of the small views that build on each other, for a {@link ViewReader}. */
  boolean isOfLatestDay() {
    return compareTo(LATEST_DAY) >= 0;
  }

  /** Whether the query itself names that table or view as a source. */
  boolean reads(String source) {
    return Pattern.compile("\\b(FROM|JOIN) " + source + "\\b").matcher(query).find();
  }

  /** Without its comments, whose apostrophes some clients take for quotes. */
  private static String load(String resource) {
    try (InputStream in = View.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8)
          .replaceAll("(?m)^ *(--.*)?\\R", "")
          .strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
