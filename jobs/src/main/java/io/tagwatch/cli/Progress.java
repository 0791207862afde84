package io.tagwatch.cli;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;

/** Prints a run's steps, and now and then how far a long one has come, in lines fit for a log. */
final class Progress implements AutoCloseable {
  private static final long INTERVAL_MILLIS = 10_000;

  private final PrintWriter err;
  private final Timer timer = new Timer("tagwatch-progress", true);
  private String shown = "";

  Progress(JavaSparkContext spark, PrintWriter err) {
    this.err = err;
    TimerTask tick =
        new TimerTask() {
          @Override
          public void run() {
            showTasks(spark.statusTracker());
          }
        };
    timer.schedule(tick, INTERVAL_MILLIS, INTERVAL_MILLIS);
  }

  void say(String line) {
    err.println(line);
  }

  @Override
  public void close() {
    timer.cancel();
  }

  private void showTasks(JavaSparkStatusTracker tracker) {
    int done = 0;
    int all = 0;
    for (int id : tracker.getActiveStageIds()) {
      SparkStageInfo stage = tracker.getStageInfo(id);
      if (stage != null) {
        done += stage.numCompletedTasks();
        all += stage.numTasks();
      }
    }
    String line = "  " + done + " of " + all + " tasks done";
    if (all > 0 && !line.equals(shown)) {
      shown = line;
      say(line);
    }
  }
}
