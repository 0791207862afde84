package io.tagwatch.detect;

import io.tagwatch.series.Series;
import java.util.List;

/** One published method that finds changes in a single signal. */
public interface Detector {
  /** The findings in time order; none for a series that is empty, too short or constant. */
  List<Detection> detect(Series series);
}
