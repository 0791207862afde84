package io.tagwatch.pipeline.run;

import io.tagwatch.store.NextState;
import io.tagwatch.store.StagedTable;
import java.io.IOException;
import java.util.Map;

/** What a slice of a run has written for its commit, and what the run has done with it. */
record Staged(RunRecord run, Map<String, StagedTable> tables, NextState state) {
  /** Takes each slice in turn, and returns once it is committed. */
  interface Committer {
    void commit(Staged slice) throws IOException;
  }
}
