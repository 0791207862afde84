package io.tagwatch.sql;

import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import scala.runtime.BoxedUnit;

/** All that this package takes from outside Spark's Java API. Spark 3.5 and 4 agree on these. */
final class SparkInternals {
  /** A statement may end in a semicolon and comments, but a bare query may not. */
  private static final Pattern ENDING =
      Pattern.compile("(?s);([\\s;]++|--[^\\n]*+|/\\*.*?\\*/)*+$");

  private SparkInternals() {}

  /** Whether a statement is a query and not a command. Throws Spark's error if it is neither. */
  static boolean isQuery(SparkSession session, String statement) {
    ParserInterface parser = session.sessionState().sqlParser();
    try {
      parser.parsePlan(statement);
    } catch (ParseException e) {
      return ExceptionUtils.<Boolean>rethrow(e);
    }
    return parsesAsQuery(parser, statement)
        || parsesAsQuery(parser, ENDING.matcher(statement).replaceFirst(""));
  }

  private static boolean parsesAsQuery(ParserInterface parser, String text) {
    try {
      parser.parseQuery(text);
      return true;
    } catch (ParseException e) {
      return false;
    }
  }

  /**
   * Runs {@code setUp} on each session before its first statement is analysed.
   *
   * <p>{@code injectFunction} would need expression classes whose constructors differ between
   * versions. A check rule's builder is handed the session, on which the public API will do.
   */
  static void onEachSession(SparkSessionExtensions extensions, Consumer<SparkSession> setUp) {
    extensions.injectCheckRule(
        session -> {
          setUp.accept(session);
          return plan -> BoxedUnit.UNIT;
        });
  }
}
