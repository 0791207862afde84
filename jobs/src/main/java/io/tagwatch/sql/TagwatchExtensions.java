package io.tagwatch.sql;

import org.apache.spark.sql.SparkSessionExtensions;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * Gives every session the {@link TagwatchFunctions}, in any language: set {@code
 * spark.sql.extensions=io.tagwatch.sql.TagwatchExtensions}.
 */
public final class TagwatchExtensions implements Function1<SparkSessionExtensions, BoxedUnit> {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    SparkInternals.onEachSession(extensions, TagwatchFunctions::registerIfAbsent);
    return BoxedUnit.UNIT;
  }
}
