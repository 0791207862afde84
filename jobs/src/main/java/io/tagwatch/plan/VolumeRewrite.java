package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * The {@link Volumes} that a run stores anew: the first that gains or loses a file, and all later
 * ones, as they hold its condensed coverage.
 */
public final class VolumeRewrite implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long first;
  private final FileFates fates;
  private final long[] volumes;

  /** By file, for the volumes that are stored anew. */
  private final HashMap<Integer, Long> volumeOf = new HashMap<>();

  /** Takes the footprint after the run. */
  VolumeRewrite(long first, Footprint next, FileFates fates) {
    this.first = first;
    this.fates = fates;
    next.files().forEach((file, extent) -> volumeOf.put(file, Volumes.of(extent)));
    volumeOf.values().removeIf(volume -> volume < first);
    volumes = volumeOf.values().stream().mapToLong(Long::longValue).distinct().sorted().toArray();
  }

  long first() {
    return first;
  }

  /** Gives {@code pages} each of the signal's pages, with the number of its volume. */
  public void write(SignalInput input, BiConsumer<Long, byte[]> pages) {
    SignalCoverage signal = SignalCoverage.from(first, input);
    Map<Long, List<Coverage>> byVolume =
        fates.coverageAfterRun(signal).stream()
            .collect(Collectors.groupingBy(one -> volumeOf.getOrDefault(one.file(), first - 1)));
    MergedCoverage past = signal.past();
    List<Coverage> files = byVolume.getOrDefault(first - 1, List.of());
    for (long volume : volumes) {
      past = past.plus(files, fates.former()).condensed();
      files = byVolume.getOrDefault(volume, List.of());
      if (past.named || !files.isEmpty()) {
        pages.accept(volume, Volumes.page(signal.name(), volume, past, files));
      }
    }
  }
}
