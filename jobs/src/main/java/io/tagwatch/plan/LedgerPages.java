package io.tagwatch.plan;

import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The stored layout of a {@link Ledger}: one page with its other components in order, and then a
 * page for each signal, with its name and the components of its {@link Ledger.Signal} in order.
 *
 * <p>In format 1 the first page lacks {@code unjudgedFrom}, the outline and the footprint, and
 * there are no {@link Volumes}. A signal's page has its name, all its {@link Coverage} as bytes,
 * the start of its tail, and its pending spans.
 */
public final class LedgerPages {
  /** Added to the flag {@code settled} from format 2 on. */
  private static final int WITH_OUTLINE = 2;

  private LedgerPages() {}

  public static Stream<byte[]> of(Ledger ledger) {
    ByteWriter head = new ByteWriter();
    head.text(ledger.configuration())
        .time(ledger.period())
        .text(ledger.conventions())
        .count(WITH_OUTLINE + (ledger.settled() ? 1 : 0))
        .time(ledger.unjudgedFrom());
    ledger.outline().writeTo(head);
    ledger.footprint().writeTo(head);
    ledger
        .files()
        .forEach(
            (number, file) ->
                head.count(number).text(file.path()).count(file.size()).count(file.modified()));
    return Stream.concat(
        Stream.of(head.toBytes()),
        ledger.signals().entrySet().stream().map(one -> page(one.getKey(), one.getValue())));
  }

  /** A ledger that is whole once it has been given its other pages. */
  public static Ledger readFirst(byte[] page) {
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
            outlined ? Footprint.read(in) : new Footprint(),
            new TreeMap<>(),
            new TreeMap<>());
    while (in.hasMore()) {
      ledger.files().put(in.size(), new SourceFile(in.text(), in.count(), in.count()));
    }
    return ledger;
  }

  public static void addSignal(byte[] page, Ledger ledger) {
    ByteReader in = new ByteReader(page);
    String name = in.text();
    Ledger.Signal signal =
        new Ledger.Signal(
            in.time(), in.spans(), new FileUnit(in.text(), in.time()), BlockInputs.read(in));
    ledger.signals().put(name, signal);
  }

  /** Keeps only the extents of the page's coverage. */
  public static void addSignalOfFormatOne(byte[] page, Ledger ledger) {
    ByteReader in = new ByteReader(page);
    String name = in.text();
    for (Coverage one : Coverage.readAllWithoutDays(in.bytes())) {
      ledger.footprint().addExtent(name, one.runs().hull());
      ledger.footprint().addFile(one.file(), one.runs().hull());
    }
    ledger
        .signals()
        .put(name, new Ledger.Signal(in.time(), in.spans(), FileUnit.NONE, BlockInputs.NONE));
  }

  /** A signal's page of format 1, as that of a single volume with all its files. */
  public static byte[] volumePageOfFormatOne(byte[] page) {
    ByteReader in = new ByteReader(page);
    String name = in.text();
    List<Coverage> files = Coverage.readAllWithoutDays(in.bytes());
    return Volumes.page(name, Volumes.FIRST, MergedCoverage.NONE, files);
  }

  private static byte[] page(String name, Ledger.Signal signal) {
    ByteWriter page = new ByteWriter().text(name).time(signal.tailStart()).spans(signal.pending());
    page.text(signal.unit().symbol()).time(signal.unit().until());
    signal.inputs().writeTo(page);
    return page.toBytes();
  }
}
