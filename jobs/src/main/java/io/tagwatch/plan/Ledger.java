package io.tagwatch.plan;

import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.config.Configuration;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * What the runs so far have read. It is stored as one page with its other components in order, and
 * then a page for each signal, which from format 2 on goes on with the layout of its coverage, its
 * {@link FileUnit} and its {@link BlockInputs}.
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
    SortedMap<Integer, SourceFile> files,
    SortedMap<String, Signal> signals) {

  private static final int COVERAGE_WITH_DAYS = 2;

  /**
   * Added to the flag {@code settled} from format 2 on, where the two next components follow it.
   */
  private static final int WITH_OUTLINE = 2;

  public static Ledger empty() {
    return new Ledger(
        "", 0, "", true, Span.ALL.start(), Outline.NONE, new TreeMap<>(), new TreeMap<>());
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
    return Coverage.runsOf(signal(name).coverage()).hull();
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

  /** The ledger's page for one signal. Its coverage stays packed until asked for. */
  public static final class Signal {
    static final Signal NEW =
        new Signal(new byte[0], Span.ALL.start(), Spans.NONE, FileUnit.NONE, BlockInputs.NONE);

    private final byte[] coverage;
    private final long tailStart;
    private final Spans pending;
    private final FileUnit unit;
    private final BlockInputs inputs;

    Signal(byte[] coverage, long tailStart, Spans pending, FileUnit unit, BlockInputs inputs) {
      this.coverage = coverage;
      this.tailStart = tailStart;
      this.pending = pending;
      this.unit = unit;
      this.inputs = inputs;
    }

    List<Coverage> coverage() {
      return Coverage.readAll(coverage);
    }

    /** The state holds every sample of the signal from this time on: its <em>tail</em>. */
    long tailStart() {
      return tailStart;
    }

    /** Where the stored results lag behind the archive, for lying outside a run's window. */
    Spans pending() {
      return pending;
    }

    FileUnit unit() {
      return unit;
    }

    /** What its blocks were analysed with, but for those that are {@link #pending}. */
    BlockInputs inputs() {
      return inputs;
    }

    private byte[] toPage(String name) {
      ByteWriter page = new ByteWriter().text(name).bytes(coverage).time(tailStart).spans(pending);
      page.count(COVERAGE_WITH_DAYS).text(unit.symbol()).time(unit.until());
      inputs.writeTo(page);
      return page.toBytes();
    }
  }

  public Stream<byte[]> pages() {
    ByteWriter head = new ByteWriter();
    head.text(configuration)
        .time(period)
        .text(conventions)
        .count(WITH_OUTLINE + (settled ? 1 : 0))
        .time(unjudgedFrom);
    outline.writeTo(head);
    files.forEach(
        (number, file) ->
            head.count(number).text(file.path()).count(file.size()).count(file.modified()));
    return Stream.concat(
        Stream.of(head.toBytes()),
        signals.entrySet().stream().map(signal -> signal.getValue().toPage(signal.getKey())));
  }

  /** A ledger that is whole once it has been given its other pages by {@link #addPage}. */
  public static Ledger fromFirstPage(byte[] page) {
    ByteReader in = new ByteReader(page);
    String configuration = in.text();
    long period = in.time();
    String conventions = in.text();
    long flags = in.count();
    boolean outlined = flags >= WITH_OUTLINE;
    Ledger ledger =
        new Ledger(
            configuration,
            period,
            conventions,
            flags % WITH_OUTLINE == 1,
            outlined ? in.time() : Span.ALL.start(),
            outlined ? Outline.read(in) : Outline.NONE,
            new TreeMap<>(),
            new TreeMap<>());
    while (in.hasMore()) {
      ledger.files.put(in.size(), new SourceFile(in.text(), in.count(), in.count()));
    }
    return ledger;
  }

  public void addPage(byte[] page) {
    ByteReader in = new ByteReader(page);
    String name = in.text();
    byte[] coverage = in.bytes();
    long tailStart = in.time();
    Spans pending = in.spans();
    if (!in.hasMore() || in.count() != COVERAGE_WITH_DAYS) {
      coverage = Coverage.writeAll(Coverage.readAllWithoutDays(coverage));
    }
    FileUnit unit = in.hasMore() ? new FileUnit(in.text(), in.time()) : FileUnit.NONE;
    BlockInputs inputs = in.hasMore() ? BlockInputs.read(in) : BlockInputs.NONE;
    signals.put(name, new Signal(coverage, tailStart, pending, unit, inputs));
  }
}
