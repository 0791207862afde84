package io.tagwatch.detect;

import io.tagwatch.series.Series;
import java.util.List;

/**
 * One published method that finds changes in a single signal. A detector may keep scratch arrays
 * between calls, so each thread needs its own.
 */
public interface Detector {
  /** The findings in time order; none for a series that is empty, too short or constant. */
  List<Detection> detect(Series series);

  /** As {@link #detect(Series)}, for a caller that has already removed the series' impulses. */
  default List<Detection> detect(Series series, Series withoutImpulses) {
    return detect(series);
  }
}
