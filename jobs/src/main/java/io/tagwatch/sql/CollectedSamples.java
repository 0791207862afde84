package io.tagwatch.sql;

import io.tagwatch.series.Samples;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Reads an array of structs, each a time and a value, as the job would read those rows. */
final class CollectedSamples {
  static final String EXPECTED = "an array of samples, as from collect_list(struct(ts, value))";

  /** Of samples that share a time the first stays: as in the job, the largest good value. */
  private static final Comparator<Sample> ORDER =
      Comparator.comparingLong(Sample::time)
          .thenComparing(sample -> !Double.isFinite(sample.value()))
          .thenComparingDouble(sample -> -sample.value());

  private record Sample(long time, double value) {}

  private CollectedSamples() {}

  /** Takes any order. An element with no time or no value is no sample; NaN is a bad one. */
  static Samples of(List<?> elements) {
    List<Sample> samples = new ArrayList<>(elements.size());
    for (Object element : elements) {
      Sample sample = element == null ? null : sample(element);
      if (sample != null) {
        samples.add(sample);
      }
    }
    samples.sort(ORDER);
    long[] times = new long[samples.size()];
    double[] values = new double[samples.size()];
    int kept = 0;
    for (Sample sample : samples) {
      if (kept == 0 || times[kept - 1] != sample.time()) {
        times[kept] = sample.time();
        values[kept++] = sample.value();
      }
    }
    return Samples.of(times, values).slice(0, kept);
  }

  private static @Nullable Sample sample(Object element) {
    if (!(element instanceof Row row) || row.size() != 2) {
      throw new IllegalArgumentException("the samples must be " + EXPECTED);
    }
    return row.anyNull() ? null : new Sample(micros(time(row.get(0))), value(row.get(1)));
  }

  private static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000;
  }

  /** Spark's settings decide which Java type a time has. One with no zone counts as UTC. */
  private static Instant time(Object time) {
    if (time instanceof Instant instant) {
      return instant;
    } else if (time instanceof Timestamp timestamp) {
      return timestamp.toInstant();
    } else if (time instanceof LocalDateTime local) {
      return local.toInstant(ZoneOffset.UTC);
    } else if (time instanceof LocalDate date) {
      return time(date.atStartOfDay());
    } else if (time instanceof java.sql.Date date) {
      return time(date.toLocalDate());
    }
    throw new IllegalArgumentException(
        "the first field of a sample must be a timestamp, not \"%s\". Use to_timestamp or timestamp_seconds."
            .formatted(time));
  }

  private static double value(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Boolean state) {
      return state ? 1 : 0;
    }
    throw new IllegalArgumentException(
        "the second field of a sample must be a number, not \"%s\". Use try_cast(value AS DOUBLE)."
            .formatted(value));
  }
}
