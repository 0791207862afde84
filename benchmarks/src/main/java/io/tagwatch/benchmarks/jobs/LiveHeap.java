package io.tagwatch.benchmarks.jobs;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;

/**
 * Prints the most heap that outlived a full collection in the driver. It forces one as each Spark
 * job starts and ends, and every second between, so a shorter peak between jobs can escape it.
 */
public final class LiveHeap extends SparkListener {
  static final String PEAK = "peak live heap: (\\d+)";

  /** Several times what a full collection of a few hundred megabytes takes. */
  private static final long PAUSE_MILLIS = 1_000;

  private final Timer timer = new Timer("live heap", true);
  private long peak;

  public LiveHeap() {
    TimerTask sampling =
        new TimerTask() {
          @Override
          public void run() {
            sample();
          }
        };
    timer.schedule(sampling, 0, PAUSE_MILLIS);
  }

  @Override
  public void onJobStart(SparkListenerJobStart job) {
    sample();
  }

  @Override
  public void onJobEnd(SparkListenerJobEnd job) {
    sample();
  }

  @Override
  public synchronized void onApplicationEnd(SparkListenerApplicationEnd application) {
    timer.cancel();
    System.out.println("peak live heap: " + peak);
  }

  private synchronized void sample() {
    System.gc();
    long live =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getCollectionUsage)
            .filter(Objects::nonNull)
            .mapToLong(MemoryUsage::getUsed)
            .sum();
    peak = Math.max(peak, live);
  }
}
