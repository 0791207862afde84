package io.tagwatch.plan;

import io.tagwatch.pack.ByteWriter;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Periods;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Runs the planner's passes without Spark, and keeps the volumes from one run to the next. */
public final class CoverageInMemory implements CoverageTable {
  /** Pages by volume and signal. */
  private final NavigableMap<Long, Map<String, byte[]>> stored = new TreeMap<>();

  private final NavigableMap<Long, Map<String, byte[]>> written = new TreeMap<>();
  private final Map<String, List<byte[]>> delivered = new HashMap<>();
  private final NewCoverage files = new NewCoverage();
  private final Traffic traffic = new Traffic();

  /** What the passes of one run have cost. */
  static final class Traffic {
    int passes;
    long firstVolumeRead = Volumes.NONE;
    long bytesRead;
    long bytesWritten;
  }

  /** Takes a file's coverage by signal. */
  public void deliver(Map<String, Coverage> file) {
    file.forEach(
        (signal, one) -> {
          ByteWriter batch = new ByteWriter();
          new Delivery(one, "", List.of()).writeTo(batch);
          delivered.computeIfAbsent(signal, first -> new ArrayList<>()).add(batch.toBytes());
          files.addFile(one.file(), one.runs().hull());
        });
  }

  public NewCoverage deliveries() {
    NewCoverage all = new NewCoverage();
    all.addAll(files);
    delivered.forEach((signal, batches) -> all.addSignal(signal, batches, Periods.DAYS));
    return all;
  }

  @Override
  public <R extends Serializable> List<R> run(
      List<String> signals,
      long firstVolume,
      CoveragePass<R> pass,
      Optional<VolumeRewrite> rewrite) {
    traffic.passes++;
    traffic.firstVolumeRead = Math.min(traffic.firstVolumeRead, firstVolume);
    written.clear();
    List<SignalInput> inputs = signals.stream().map(name -> inputOf(name, firstVolume)).toList();
    for (SignalInput input : inputs) {
      input.pages().forEach(page -> traffic.bytesRead += page.length);
      rewrite.ifPresent(some -> some.write(input, this::write));
    }
    return resultsOf(pass, inputs);
  }

  /** The same coverage, of which every pass is given all, and stores nothing. */
  CoverageTable unabridged() {
    return new CoverageTable() {
      @Override
      public <R extends Serializable> List<R> run(
          List<String> signals,
          long firstVolume,
          CoveragePass<R> pass,
          Optional<VolumeRewrite> rewrite) {
        return resultsOf(pass, signals.stream().map(name -> inputOf(name, Volumes.FIRST)).toList());
      }
    };
  }

  /** What the next run finds. */
  CoverageInMemory committed(RunPlanner.Outcome planned) {
    CoverageInMemory next = new CoverageInMemory();
    next.stored.putAll(stored.headMap(planned.firstNewVolume()));
    next.stored.putAll(written);
    return next;
  }

  /** The signal's stored coverage in every file. */
  List<Coverage> of(String signal) {
    return SignalCoverage.of(inputOf(signal, Volumes.FIRST)).stored();
  }

  Traffic traffic() {
    return traffic;
  }

  private void write(long volume, byte[] page) {
    traffic.bytesWritten += page.length;
    written.computeIfAbsent(volume, first -> new HashMap<>()).put(Volumes.signalOf(page), page);
  }

  private SignalInput inputOf(String signal, long firstVolume) {
    List<byte[]> pages =
        stored.tailMap(firstVolume).values().stream()
            .filter(volume -> volume.containsKey(signal))
            .map(volume -> volume.get(signal))
            .toList();
    return new SignalInput(
        signal, pages, delivered.getOrDefault(signal, List.of()), new ArrayList<>());
  }

  /** Makes each signal a group of its own, so that the merging of results is tried too. */
  private static <R extends Serializable> List<R> resultsOf(
      CoveragePass<R> pass, List<SignalInput> inputs) {
    for (int round = 0; round < pass.rounds(); round++) {
      Map<String, List<byte[]>> posted = new HashMap<>();
      for (SignalInput input : inputs) {
        pass.send(
            round,
            input,
            (to, body) -> posted.computeIfAbsent(to, first -> new ArrayList<>()).add(body));
      }
      inputs.forEach(input -> input.messages().add(posted.getOrDefault(input.name(), List.of())));
    }
    List<R> results = new ArrayList<>();
    for (SignalInput input : inputs) {
      R result = pass.start();
      pass.add(input, result);
      results.add(result);
    }
    return results;
  }
}
