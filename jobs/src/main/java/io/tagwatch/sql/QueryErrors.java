package io.tagwatch.sql;

import static java.util.stream.Collectors.joining;

import io.tagwatch.failure.InputException;
import io.tagwatch.failure.TagwatchException;
import io.tagwatch.failure.UsageException;
import io.tagwatch.results.Table;
import java.io.FileNotFoundException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;

/** Cuts Spark's long errors down to what the user can mend: the query, or a result file. */
public final class QueryErrors {
  private static final int LONGEST = 400;
  private static final Pattern RESULT_FILE = Pattern.compile("\\w+:/\\S*\\.parquet");
  private static final Pattern MISSING_TABLE =
      Pattern.compile("\\[TABLE_OR_VIEW_NOT_FOUND] The table or view (\\S+) ");
  private static final Pattern POSITION = Pattern.compile("line (\\d+),? pos(?:ition)? (\\d+)");

  /** The error class in front; the state, the position and the plan behind. */
  private static final Pattern NOISE =
      Pattern.compile("^\\[[A-Z_.\\d]+] |( ?SQLSTATE: |; line \\d+ pos| ?\\(line \\d+, pos).*|;$");

  private QueryErrors() {}

  /** Does work that reads results, and names the file if one is damaged or gone. */
  public static <T> T namingBadFiles(Supplier<T> work) {
    return attempt(work, QueryErrors::unreadable);
  }

  /** The same for a user's query, which may itself be at fault. */
  static <T> T explaining(Supplier<T> work) {
    return attempt(work, chain -> unreadable(chain).or(() -> badQuery(chain)));
  }

  private static <T> T attempt(
      Supplier<T> work, Function<List<Throwable>, Optional<TagwatchException>> diagnosis) {
    try {
      return work.get();
    } catch (Exception e) { // Spark's exceptions are checked, but Scala does not declare them
      List<Throwable> chain = ExceptionUtils.getThrowableList(e);
      Optional<TagwatchException> known =
          chain.stream()
              .filter(TagwatchException.class::isInstance)
              .map(TagwatchException.class::cast)
              .findFirst()
              .or(() -> diagnosis.apply(chain));
      if (known.isPresent()) {
        throw known.get();
      }
      throw e;
    }
  }

  private static Optional<TagwatchException> unreadable(List<Throwable> chain) {
    Throwable root = chain.get(chain.size() - 1);
    String cure =
        root instanceof FileNotFoundException
            ? "A run of 'tagwatch analyze' may have just replaced it: try again."
            : "Restore it, or run 'tagwatch analyze --full'.";
    return chain.stream()
        .filter(cause -> cause instanceof SparkException || cause instanceof FileNotFoundException)
        .flatMap(cause -> RESULT_FILE.matcher(firstLine(cause)).results())
        .findFirst()
        .map(file -> new InputException("Cannot read " + file.group() + ". " + cure, chain.get(0)));
  }

  /**
   * A plain SparkException is a wrapper or a failure of the cluster; its subtypes blame the SQL.
   */
  private static Optional<TagwatchException> badQuery(List<Throwable> chain) {
    return chain.stream()
        .filter(cause -> cause instanceof SparkThrowable && !(cause instanceof SparkException))
        .filter(cause -> !(cause instanceof Error))
        .findFirst()
        .map(cause -> new UsageException(brief(cause), cause));
  }

  private static String brief(Throwable failure) {
    Matcher table = MISSING_TABLE.matcher(firstLine(failure));
    if (table.lookingAt()) {
      return "There is no table " + table.group(1) + ". The tables and views are: " + names() + ".";
    }
    String reason = NOISE.matcher(firstLine(failure)).replaceAll("");
    Matcher position = POSITION.matcher(String.valueOf(failure.getMessage()));
    return "The query failed"
        + (position.find() ? " at line " + position.group(1) : "")
        + ": "
        + (reason.length() > LONGEST ? reason.substring(0, LONGEST) + "..." : reason);
  }

  private static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).strip().lines().findFirst().orElse("");
  }

  private static String names() {
    return Stream.concat(
            Arrays.stream(Table.values()).map(Table::sqlName).sorted(),
            Arrays.stream(View.values()).map(View::sqlName).sorted())
        .collect(joining(", "));
  }
}
