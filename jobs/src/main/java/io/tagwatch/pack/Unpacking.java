package io.tagwatch.pack;

import io.tagwatch.series.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Turns one signal's chunks, in any order and overlapping, into samples at rising times. */
public final class Unpacking {
  private Unpacking() {}

  /**
   * Keeps one sample for each time. Of several, the one with the best status stays, and of those
   * the largest value, so that the order in which they were read does not matter.
   */
  public static Samples samples(List<Chunk> chunks) {
    SampleBuffer all = sorted(chunks);
    int kept = 0;
    for (int i = 0; i < all.size; i++) {
      boolean repeated = kept > 0 && all.times[kept - 1] == all.times[i];
      if (!repeated || beats(all, i, kept - 1)) {
        int at = repeated ? kept - 1 : kept++;
        all.times[at] = all.times[i];
        all.values[at] = all.values[i];
        all.status[at] = all.status[i];
      }
    }
    return new Samples(all.times, all.values, all.status).slice(0, kept);
  }

  /** The times of all samples in order, repeats included. */
  public static long[] times(List<Chunk> chunks) {
    SampleBuffer all = sorted(chunks);
    return Arrays.copyOf(all.times, all.size);
  }

  public static long count(List<Chunk> chunks) {
    return chunks.stream().mapToLong(Chunk::count).sum();
  }

  /** How many of the first {@code size} sorted times, which may repeat, are before {@code time}. */
  public static int indexAt(long[] times, int size, long time) {
    int found = Arrays.binarySearch(times, 0, size, time);
    while (found > 0 && times[found - 1] == time) {
      found--;
    }
    return found >= 0 ? found : -found - 1;
  }

  private static SampleBuffer sorted(List<Chunk> chunks) {
    SampleBuffer all = new SampleBuffer(Math.toIntExact(count(chunks)));
    chunks.stream()
        .sorted(Comparator.comparingLong(chunk -> chunk.span().start()))
        .forEach(chunk -> chunk.appendTo(all));
    all.sort();
    return all;
  }

  private static boolean beats(SampleBuffer all, int challenger, int holder) {
    return all.status[challenger] != all.status[holder]
        ? all.status[challenger] < all.status[holder]
        : Double.compare(all.values[challenger], all.values[holder]) > 0;
  }
}
