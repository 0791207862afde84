package io.tagwatch.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The stored and the newly read coverage of all signals, wherever it lies. The planner never sees
 * it, and only has {@link CoveragePass}es run over it.
 */
public interface CoverageTable {
  /**
   * Runs a pass over each of the signals, whether or not it has any coverage.
   *
   * @param firstVolume the stored {@link Volumes} before this one need not be read
   * @param rewrite the volumes to store on the way, in place of those of an earlier call
   * @return a result for each group of signals
   */
  <R extends Serializable> List<R> run(
      List<String> signals,
      long firstVolume,
      CoveragePass<R> pass,
      Optional<VolumeRewrite> rewrite);
}
