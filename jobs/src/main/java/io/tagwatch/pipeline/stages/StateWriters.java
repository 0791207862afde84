package io.tagwatch.pipeline.stages;

import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.store.PageFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The state files that one task writes side by side. It writes none in an analysis that keeps no
 * state.
 */
final class StateWriters {
  private final JobContext job;
  private final Map<String, PageFile.Writer> byName = new TreeMap<>();

  StateWriters(JobContext job) {
    this.job = job;
  }

  void write(String name, Supplier<byte[]> page) throws IOException {
    if (!byName.containsKey(name)) {
      job.stateFile(name).ifPresent(writer -> byName.put(name, writer));
    }
    PageFile.Writer writer = byName.get(name);
    if (writer != null) {
      writer.write(page.get());
    }
  }

  /** The receipts, as outputs of the stage. */
  List<TaggedOutput> finish() throws IOException {
    List<TaggedOutput> receipts = new ArrayList<>();
    for (PageFile.Writer writer : byName.values()) {
      writer.finish().map(StateReports::output).ifPresent(receipts::add);
    }
    return receipts;
  }
}
