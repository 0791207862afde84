package io.tagwatch.benchmarks.jobs;

import io.tagwatch.cli.Main;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * Runs a command, then prints the bytes that it shuffled and that it read from and wrote to any
 * file.
 */
public final class Metered extends SparkListener {
  static final String SHUFFLED = "bytes shuffled: (\\d+)";
  static final String READ = "bytes read: (\\d+)";

  static final String WRITTEN = "bytes written: (\\d+)";

  private static final AtomicLong SHUFFLE_BYTES = new AtomicLong();

  public static void main(String[] args) {
    System.setProperty("spark.extraListeners", Metered.class.getName());
    System.setProperty("spark.master", "local[2]");
    Main.main(args);
    System.out.println("bytes shuffled: " + SHUFFLE_BYTES);
    System.out.println("bytes read: " + bytes(FileSystem.Statistics::getBytesRead));
    System.out.println("bytes written: " + bytes(FileSystem.Statistics::getBytesWritten));
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    SHUFFLE_BYTES.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
  }

  /**
   * Input, state and tables, as Hadoop counts them: also a staged file that turns out unchanged.
   */
  @SuppressWarnings("deprecation") // its successor sees only one file system class for each scheme
  private static long bytes(ToLongFunction<FileSystem.Statistics> count) {
    return FileSystem.getAllStatistics().stream().mapToLong(count).sum();
  }
}
