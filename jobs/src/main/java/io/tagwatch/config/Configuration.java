package io.tagwatch.config;

import io.tagwatch.series.Span;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * All that steers a run besides the archive.
 *
 * @param json every key with its effective value
 * @param warnings what looks like a slip but does not stop a run
 */
public record Configuration(
    Settings settings,
    SignalList signals,
    List<DeclaredPair> pairs,
    MaintenanceLog maintenance,
    String json,
    List<String> warnings) {

  /**
   * Equal for two configurations if they analyse blocks alike, wherever their files lie. The signal
   * list is left out, as the ledger follows it signal by signal.
   */
  public String hash() {
    return DigestUtils.sha256Hex(
        List.of(
                "format 2",
                settings.input().withoutTuning(),
                settings.analysis(),
                settings.origin(),
                settings.assets(),
                pairs)
            .toString());
  }

  /** The {@link #hash}, followed by one of all else that bears on the results. */
  public String hashWithJudgement() {
    return hash()
        + DigestUtils.sha256Hex(settings.peers() + maintenance.content() + signals.content());
  }

  /**
   * What the judgement of the stored history rests on: digests of the release and the settings, and
   * of each row of the maintenance file, each with the time from which it bears on that.
   */
  public SortedMap<Long, Long> premises() {
    SortedMap<Long, Long> premises = new TreeMap<>();
    premises.put(
        digest(
            Version.current() + hash() + settings.peers() + signals.contentWithoutDescriptions()),
        Span.ALL.start());
    maintenance.forEachRow((text, start) -> premises.put(digest(text), start));
    return premises;
  }

  private static long digest(String text) {
    return ByteBuffer.wrap(DigestUtils.sha256(text)).getLong();
  }
}
