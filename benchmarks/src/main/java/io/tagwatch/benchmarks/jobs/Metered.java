package io.tagwatch.benchmarks.jobs;

import io.tagwatch.cli.Main;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Runs a command, then prints the bytes that it shuffled and that it read from any file. */
public final class Metered extends SparkListener {
  static final String SHUFFLED = "bytes shuffled: (\\d+)";
  static final String READ = "bytes read: (\\d+)";

  private static final AtomicLong SHUFFLE_BYTES = new AtomicLong();

  public static void main(String[] args) {
    System.setProperty("spark.extraListeners", Metered.class.getName());
    System.setProperty("spark.master", "local[2]");
    Main.main(args);
    System.out.println("bytes shuffled: " + SHUFFLE_BYTES);
    System.out.println("bytes read: " + bytesRead());
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    SHUFFLE_BYTES.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
  }

  /** Input, state and tables, as Hadoop counts them. */
  @SuppressWarnings("deprecation") // its successor sees only one file system class for each scheme
  private static long bytesRead() {
    return FileSystem.getAllStatistics().stream()
        .mapToLong(FileSystem.Statistics::getBytesRead)
        .sum();
  }
}
