package io.tagwatch.config;

import java.util.List;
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
    String json,
    List<String> warnings) {

  /** Equal for two configurations if they give the same results, wherever their files lie. */
  public String hash() {
    return DigestUtils.sha256Hex(
        List.of(
                settings.input().withoutTuning(),
                settings.analysis(),
                settings.origin(),
                settings.assets(),
                signals.content(),
                pairs)
            .toString());
  }
}
