package io.tagwatch.pipeline.run;

import io.tagwatch.config.Version;
import io.tagwatch.pipeline.stages.SampleCounts;
import io.tagwatch.results.Row;
import io.tagwatch.results.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What one run did.
 *
 * @param status {@code succeeded}; {@code partial} if a method failed somewhere; {@code unchanged}
 *     if there was nothing new; {@code failed}; {@code unfinished} between two slices
 * @param files the input files that it read, those read again included
 * @param bytesRead the size of those files and of the state that it read
 */
public record RunRecord(
    String status,
    SampleCounts counts,
    long rejected,
    long files,
    long signals,
    long blocks,
    long bytesRead) {
  public static final String UNCHANGED = "unchanged";

  static RunRecord unchanged(long signals) {
    return new RunRecord(UNCHANGED, SampleCounts.NONE, 0, 0, signals, 0, 0);
  }

  /** A failed run has no counts. */
  static RunRecord failed() {
    return new RunRecord("failed", SampleCounts.NONE, 0, 0, 0, 0, 0);
  }

  Row toRow(
      String runId, Instant started, String config, String application, @Nullable String error) {
    return Row.of(
        Table.RUNS,
        runId,
        ChronoUnit.MICROS.between(Instant.EPOCH, started),
        ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()),
        status,
        Version.current(),
        config,
        counts.samples() + rejected,
        counts.used(),
        counts.bad(),
        counts.duplicate(),
        rejected,
        files,
        signals,
        blocks,
        bytesRead,
        application,
        error);
  }
}
