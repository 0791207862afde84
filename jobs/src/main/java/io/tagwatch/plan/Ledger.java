package io.tagwatch.plan;

import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.config.Configuration;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * What the runs so far have read, as far as the driver holds it: an entry for each file and for
 * each signal. {@link LedgerPages} is its stored layout. Where each file has samples of each signal
 * is stored beside it, in {@link Volumes}.
 *
 * @param configuration a hash of the configuration that they ran with
 * @param period the {@linkplain #keyOf key} of the periods in the stored history; zero if there is
 *     none
 * @param conventions what the reader settled from the input as a whole
 * @param settled false while a run with a window has left work outside it
 * @param unjudgedFrom the time from which such a run has left the judgement out of date
 * @param files by number, purged ones too; a file that changes gets a new number
 */
public record Ledger(
    String configuration,
    long period,
    String conventions,
    boolean settled,
    long unjudgedFrom,
    Outline outline,
    Footprint footprint,
    SortedMap<Integer, SourceFile> files,
    SortedMap<String, Signal> signals) {

  public static Ledger empty() {
    return new Ledger(
        "",
        0,
        "",
        true,
        Span.ALL.start(),
        Outline.NONE,
        new Footprint(),
        new TreeMap<>(),
        new TreeMap<>());
  }

  /** The length of periods that are counted from the epoch; of any others, a negative hash. */
  public static long keyOf(Periods periods) {
    if (periods.equals(new Periods(periods.length()))) {
      return periods.length();
    }
    String text = periods.length() + " " + periods.zone().getId() + " " + periods.origin();
    // A stored time has room for 60 bits and a sign.
    return ~(ByteBuffer.wrap(DigestUtils.sha256(text)).getLong() >>> 4);
  }

  /** Whether the blocks were analysed as this configuration would. */
  public boolean wasAnalysedWith(Configuration now) {
    return configuration.startsWith(now.hash());
  }

  /** Whether the results are also judged as it would, and no work is left. */
  public boolean isSettledWith(Configuration now) {
    return settled && configuration.equals(now.hashWithJudgement());
  }

  /** Where a file is or was in the archive, also if only a part of it still counts. */
  public String pathOf(int number) {
    String path = Objects.requireNonNull(files.get(number)).path();
    return FolderRenames.original(Turnover.original(number, path));
  }

  /** From the signal's first sample, purged or not, to just past its last. */
  public Span extentOf(String name) {
    return footprint.extentOf(name);
  }

  Signal signal(String name) {
    return signals.getOrDefault(name, Signal.NEW);
  }

  /**
   * A purged file for want of which some work was left out. With no time, it counts as changed if
   * it comes back, and the work is made up.
   */
  static SourceFile missed(SourceFile file) {
    return new SourceFile(file.path(), file.size(), 0);
  }

  static boolean isMissed(SourceFile file) {
    return file.modified() == 0;
  }

  /**
   * The ledger's entry for one signal.
   *
   * @param tailStart the state holds every sample of it from this time on: its <em>tail</em>
   * @param pending where the stored results lag behind the archive, for lying outside a run's
   *     window
   * @param inputs what its blocks were analysed with, but for those that are pending
   */
  record Signal(long tailStart, Spans pending, FileUnit unit, BlockInputs inputs) {
    static final Signal NEW =
        new Signal(Span.ALL.start(), Spans.NONE, FileUnit.NONE, BlockInputs.NONE);
  }
}
