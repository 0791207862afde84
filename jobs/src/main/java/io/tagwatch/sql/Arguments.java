package io.tagwatch.sql;

import io.tagwatch.failure.UsageException;
import io.tagwatch.opinion.Opinion;
import io.tagwatch.series.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one call. Spark does not check their types for a Java function, so this does.
 */
final class Arguments {
  private final String function;
  private final Object[] values;

  Arguments(String function, Object... values) {
    this.function = function;
    this.values = values.clone();
  }

  /** Null if any argument is null. A wrong argument fails the query, naming the function. */
  <T> @Nullable T apply(Function<Arguments, T> body) {
    if (Arrays.stream(values).anyMatch(Objects::isNull)) {
      return null;
    }
    try {
      return body.apply(this);
    } catch (IllegalArgumentException e) {
      throw new UsageException(function + ": " + e.getMessage(), e);
    }
  }

  double number(int index) {
    if (values[index] instanceof Number number) {
      return number.doubleValue();
    }
    throw wrong(index, "a number");
  }

  int whole(int index) {
    double number = number(index);
    if (number != (int) number) {
      throw wrong(index, "a whole number");
    }
    return (int) number;
  }

  Opinion opinion(int index) {
    return opinion(values[index], index);
  }

  /** A null among the opinions is a source that says nothing. */
  List<Opinion> opinions(int index) {
    return elements(index, "an array of opinions").stream()
        .map(element -> element == null ? Opinion.VACUOUS : opinion(element, index))
        .toList();
  }

  Samples samples(int index) {
    return CollectedSamples.of(elements(index, CollectedSamples.EXPECTED));
  }

  /** By name. A signal with no name or no sample is left out. */
  SortedMap<String, Samples> signals(int index) {
    String expected = "an array of signals, as from collect_list(struct(signal, samples))";
    SortedMap<String, Samples> signals = new TreeMap<>();
    for (Object element : elements(index, expected)) {
      if (element != null && !(element instanceof Row pair && pair.size() == 2)) {
        throw wrong(index, expected);
      }
      if (element instanceof Row row && !row.anyNull()) {
        Samples samples = CollectedSamples.of(elements(row.get(1), index, expected));
        if (signals.put(row.get(0).toString(), samples) != null) {
          throw new IllegalArgumentException(
              "the signal \"" + row.get(0) + "\" comes twice. Group the samples by signal.");
        }
      }
    }
    signals.values().removeIf(samples -> samples.size() == 0);
    return signals;
  }

  private Opinion opinion(Object value, int index) {
    if (value instanceof Row row
        && row.size() == 4
        && IntStream.range(0, 4).allMatch(i -> row.get(i) instanceof Number)) {
      Arguments parts = new Arguments(function, row.get(0), row.get(1), row.get(2), row.get(3));
      return new Opinion(parts.number(0), parts.number(1), parts.number(2), parts.number(3));
    }
    throw wrong(index, "an opinion, as from tw_opinion(belief, disbelief, uncertainty, base_rate)");
  }

  private List<?> elements(int index, String expected) {
    return elements(values[index], index, expected);
  }

  private static List<?> elements(Object value, int index, String expected) {
    try {
      return PlainValues.elements(value);
    } catch (ClassCastException e) {
      throw wrong(index, expected);
    }
  }

  private static IllegalArgumentException wrong(int index, String expected) {
    return new IllegalArgumentException("argument " + (index + 1) + " must be " + expected);
  }
}
