package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the {@link Turnover} has settled, as each signal is told. Files are given by number.
 *
 * @param dropped the files whose stored samples no longer count, but for those in remnants
 * @param purged the files whose samples count and cannot be read again
 * @param comparable see {@link FileChanges#comparable}
 * @param former see {@link FolderRenames#isFormer}
 * @param cuts by signal and for each remnant with samples of it, the time before which they lie
 */
record FileFates(
    Set<Integer> dropped,
    Set<Integer> purged,
    Set<Integer> comparable,
    Set<Integer> former,
    Map<String, Map<Integer, Long>> cuts)
    implements Serializable {

  Map<Integer, Long> cutsOf(String signal) {
    return cuts.getOrDefault(signal, Map.of());
  }

  /** The time before which a dropped file's samples of the signal still count. */
  long cutOf(String signal, int file) {
    return cutsOf(signal).getOrDefault(file, Span.ALL.start());
  }

  boolean canBeReadAgain(int file) {
    return !dropped.contains(file) && !purged.contains(file);
  }

  /** The coverage of the stored files that are not dropped, of the remnants, and the delivered. */
  List<Coverage> coverageAfterRun(SignalCoverage signal) {
    List<Coverage> now = new ArrayList<>();
    for (Coverage old : signal.stored()) {
      boolean stays = !dropped.contains(old.file());
      Coverage left = stays ? old : old.before(cutOf(signal.name(), old.file()));
      if (stays || left.count() > 0) {
        now.add(left);
      }
    }
    now.addAll(signal.delivered());
    return now;
  }
}
