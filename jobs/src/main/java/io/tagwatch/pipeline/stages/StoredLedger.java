package io.tagwatch.pipeline.stages;

import io.tagwatch.pipeline.shuffle.JavaSerialization;
import io.tagwatch.pipeline.shuffle.KeyPartitioner;
import io.tagwatch.pipeline.shuffle.SerializedBroadcast;
import io.tagwatch.plan.Ledger;
import io.tagwatch.plan.LedgerPages;
import io.tagwatch.plan.RunPlanner;
import io.tagwatch.plan.Volumes;
import io.tagwatch.store.Folder;
import io.tagwatch.store.NewFile;
import io.tagwatch.store.NextState;
import io.tagwatch.store.PageFile;
import io.tagwatch.store.Receipt;
import io.tagwatch.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;

/**
 * The ledger's part of the state, from one commit to the next. It is in {@link PageFile}s: {@code
 * ledger} (see {@link LedgerPages}), which the driver reads and writes, and {@code coverage-V-N}
 * (part N of volume V, see {@link Volumes}), which the executors do. A volume that does not change
 * stays in the folder of the run that wrote it.
 */
public final class StoredLedger {
  private static final String LEDGER = "ledger";
  private static final String VOLUME = "coverage-";
  private static final Pattern VOLUME_FILE = Pattern.compile(VOLUME + "(-?\\d+)-\\d+\\..*");

  /** With hourly files, at about 50 bytes for each file and signal, a part of 70 MB. */
  private static final int SIGNALS_PER_PART = 2_000;

  private final StoredState state;
  private final Folder newData;
  private final boolean formatOne;

  /** Takes the store, and its committed state. */
  public StoredLedger(Store store, StoredState state) {
    this.state = state;
    newData = store.newData();
    formatOne = store.isOutdated();
  }

  public Ledger read() throws IOException {
    List<String> files = state.files(LEDGER::equals);
    if (files.isEmpty()) {
      return Ledger.empty();
    }
    try (PageFile.Reader in = state.open(files.get(0))) {
      Ledger ledger = LedgerPages.readFirst(Objects.requireNonNull(in.next()));
      for (byte[] page = in.next(); page != null; page = in.next()) {
        if (formatOne) {
          LedgerPages.addSignalOfFormatOne(page, ledger);
        } else {
          LedgerPages.addSignal(page, ledger);
        }
      }
      return ledger;
    }
  }

  /** Writes a plan's ledger, and gives all its files with the volumes, new and kept. */
  public NextState write(RunPlanner.Outcome planned, CoverageStage coverage) throws IOException {
    List<Receipt> written = new ArrayList<>(coverage.volumes());
    try (PageFile.Writer out = new PageFile.Writer(newData, LEDGER)) {
      for (Iterator<byte[]> pages = LedgerPages.of(planned.ledger()).iterator();
          pages.hasNext(); ) {
        out.write(pages.next());
      }
      written.add(out.finish().orElseThrow());
    }
    return new NextState(
        written, state.files(ofVolumes(volume -> volume < planned.firstNewVolume())));
  }

  /** The pages of a volume and of all later ones. */
  JavaRDD<byte[]> volumePages(JavaSparkContext spark, long first) {
    if (formatOne) {
      return state
          .pages(spark, LEDGER::equals)
          .mapPartitions(StoredLedger::afterFirst)
          .map(LedgerPages::volumePageOfFormatOne);
    }
    return state.pages(spark, ofVolumes(volume -> volume >= first));
  }

  /**
   * Shuffles pages to their files, so that a volume has few however many tasks made it.
   *
   * @param pages by volume
   * @return the receipts, serialized
   */
  JavaRDD<byte[]> writeVolumes(JavaPairRDD<Long, byte[]> pages, int signals) {
    int parts = 1 + signals / SIGNALS_PER_PART;
    String location = newData.location();
    SerializedBroadcast<SerializableConfiguration> hadoop =
        new SerializedBroadcast<>(
            JavaSparkContext.fromSparkContext(pages.context()),
            new SerializableConfiguration(newData.hadoop()),
            SerializableConfiguration.class);
    return pages
        .mapToPair(
            page -> {
              int part = Math.floorMod(Volumes.signalOf(page._2()).hashCode(), parts);
              return new Tuple2<>(page._1() * parts + part, page._2());
            })
        .repartitionAndSortWithinPartitions(
            new KeyPartitioner(pages.getNumPartitions(), key -> ((Long) key).intValue()))
        .mapPartitions(
            sorted -> writeParts(sorted, parts, Folder.at(location, hadoop.get().value())));
  }

  private static Iterator<byte[]> writeParts(
      Iterator<Tuple2<Long, byte[]>> sorted, int parts, Folder folder) throws IOException {
    List<byte[]> receipts = new ArrayList<>();
    for (Tuple2<Long, byte[]> page = sorted.hasNext() ? sorted.next() : null; page != null; ) {
      long key = page._1();
      String name = VOLUME + Math.floorDiv(key, parts) + "-" + Math.floorMod(key, parts);
      try (PageFile.Writer out = new PageFile.Writer(folder, NewFile.attemptName(name))) {
        for (; page != null && page._1() == key; page = sorted.hasNext() ? sorted.next() : null) {
          out.write(page._2());
        }
        receipts.add(JavaSerialization.write(out.finish().orElseThrow()));
      }
    }
    return receipts.iterator();
  }

  private static Iterator<byte[]> afterFirst(Iterator<byte[]> pages) {
    var unused = pages.next();
    return pages;
  }

  private static Predicate<String> ofVolumes(LongPredicate wanted) {
    return name -> {
      Matcher file = VOLUME_FILE.matcher(name);
      return file.matches() && wanted.test(Long.parseLong(file.group(1)));
    };
  }
}
