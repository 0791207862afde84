package io.tagwatch.pipeline.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tagwatch.archive.listing.Listing;
import io.tagwatch.archive.listing.MemberPath;
import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.config.ConfigFiles;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.SettingsLoader;
import io.tagwatch.failure.InputException;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Chunk;
import io.tagwatch.pack.Conflicts;
import io.tagwatch.pack.Packer;
import io.tagwatch.pack.Unpacking;
import io.tagwatch.plan.CoverageInMemory;
import io.tagwatch.plan.FileChanges;
import io.tagwatch.plan.Ledger;
import io.tagwatch.plan.RunPlanner;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import io.tagwatch.series.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A signal of ten days, each a block, of which some come a second time with other values. */
class ConflictGuardTest {
  private static final int DAYS = 10;
  private static final Configuration CONFIGURATION =
      new SettingsLoader(new ConfigFiles(org.apache.hadoop.conf.Configuration::new, Map.of()))
          .load();

  private final SortedMap<String, SourceFile> files = new TreeMap<>();
  private final List<Chunk> chunks = new ArrayList<>();
  private final CoverageInMemory coverage = new CoverageInMemory();

  @ParameterizedTest
  @CsvSource({
    "/in/a.csv, /in/b.csv, 10",
    "/in/a.csv, /in/late/a.csv, 10",
    "/in/daily/a.csv, /in/fixes/a.csv, 2",
    "/in/part-0.parquet, /in/part-1.parquet, 2",
    "jdbc:h2:db A 1970-01-01, jdbc:h2:db B 1970-01-01, 2"
  })
  void redeliveryWarnsAndNamesBothFiles(String one, String other, int days) {
    assertThat(check(one, other, days, 0.3).orElseThrow())
        .contains(
            24 * days + " times in all",
            "1.0 in " + one,
            "2.0 in " + other,
            "input.columns.signal");
  }

  @ParameterizedTest
  @CsvSource({
    "/in/a.csv, /in/a.csv, 1, input.columns.signal",
    "/in/north/a.csv, /in/south/a.csv, 4, {folder}/{column}",
    "/in/P1/a.csv, /in/P10/a.csv, 10, {folder}/{column}",
    "/in/part-0.parquet, /in/part-1.parquet, 10, If a column tells",
    "table:north, table:south, 10, {file}/{column}",
    "jdbc:h2:db A 1970-01-01, jdbc:h2:db B 1970-01-01, 10, {file}/{column}"
  })
  void missedColumnFolderOrTableStopsTheRun(String one, String other, int days, String cure) {
    assertThatThrownBy(() -> check(one, other, days, 0.3))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "at %d of %d times".formatted(24 * days, 24 * days), one, other, cure);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/in/north/a.csv", "/in/south/a.csv"})
  void shareOfOneNeverStops(String other) {
    assertThat(check("/in/north/a.csv", other, DAYS, 1).orElseThrow()).contains("240 times");
  }

  @Test
  void catalogTableWithAFileForEachDeviceStopsTheRun() {
    String one = MemberPath.of("table:t", "/t/device=1/0");
    String other = MemberPath.of("table:t", "/t/device=2/0");

    assertThatThrownBy(() -> check(one, other, DAYS, 0.3))
        .hasMessageContainingAll("device=1", "device=2", "If a column tells");
  }

  private Optional<String> check(String one, String other, int days, double maxShare) {
    deliver(one, DAYS, 1);
    deliver(other, days, 2);
    Listing listing = new Listing(List.of(), List.copyOf(files.values()), Set.of());
    FileChanges changes = FileChanges.all(Ledger.empty(), listing);
    Ledger ledger =
        new RunPlanner(CONFIGURATION, Ledger.empty(), changes, coverage.deliveries(), coverage)
            .plan(Span.ALL, false, "", 1)
            .ledger();

    Samples kept = Unpacking.samples(chunks);
    Conflicts conflicts = new Conflicts(chunks, kept, 0);
    ConflictTally tally = ConflictTally.NONE;
    for (int day = 0; day < DAYS; day++) {
      Span block = Periods.DAYS.containing(day * Span.DAY);
      tally = tally.plus(ConflictTally.of("a", conflicts, kept, block));
    }
    ByteWriter sent = new ByteWriter();
    tally.writeTo(sent);
    return new ConflictGuard(ledger, maxShare, Span.ALL.end())
        .check(ConflictTally.read(new ByteReader(sent.toBytes())));
  }

  /** Takes the files in the order of their paths, as they are numbered. */
  private void deliver(String path, int days, double value) {
    files.put(path, new SourceFile(path, 1, 1));
    Packer packer =
        new Packer(files.size() - 1, Periods.DAYS, page -> chunks.addAll(Chunk.inPage(page)));
    for (long time = 0; time < days * Span.DAY; time += Span.HOUR) {
      packer.add(packer.signal("a"), time, value, Status.GOOD.code());
    }
    coverage.deliver(packer.finish());
  }
}
