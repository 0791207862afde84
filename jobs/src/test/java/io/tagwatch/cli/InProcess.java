package io.tagwatch.cli;

import java.io.PrintWriter;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;

/** Opens to the tests of other packages what the command line keeps to itself. */
public final class InProcess {
  private InProcess() {}

  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return Main.run(out, err, args);
  }

  public static JavaSparkContext context(String master) {
    return SparkStart.context(SparkStart.conf("tests", master, null, Map.of()));
  }
}
