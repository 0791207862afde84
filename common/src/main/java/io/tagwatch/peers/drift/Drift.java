package io.tagwatch.peers.drift;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A lasting disagreement of a signal with its peers, as it was known on some day.
 *
 * @param start the estimated onset
 * @param detected the end of the day whose data showed it
 * @param end when it was over, or else the end of that day
 * @param deviation the reading less the prediction over the last three days, in the signal's units
 * @param ratePerDay how fast that grew while it grew; zero unless it is a {@link Kind#DRIFT}
 * @param gain how many times as far as predicted the reading swings; 1 unless it is a {@link
 *     Kind#GAIN}
 * @param growing whether it was still growing
 * @param peers the witnesses, in order of name
 * @param attributed false if there was only one model, which cannot tell who is wrong
 * @param open whether it was still going on
 */
public record Drift(
    Kind kind,
    long start,
    long detected,
    long end,
    double deviation,
    double ratePerDay,
    double gain,
    boolean growing,
    List<String> peers,
    boolean attributed,
    boolean open)
    implements Serializable {

  /** How the deviation came about. */
  public enum Kind {
    /** It grew over days or weeks. */
    DRIFT,
    /** It came at once. */
    OFFSET,
    /** It rises and falls with the reading. */
    GAIN;

    /** The name that the tables show. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Drift detectedAt(long time, long earliestStart) {
    return new Drift(
        kind,
        Math.max(start, earliestStart),
        time,
        Math.max(end, time),
        deviation,
        ratePerDay,
        gain,
        growing,
        peers,
        attributed,
        open);
  }

  /** The same drift, over at {@code time}, with the greatest deviation that it had. */
  Drift closed(long time, double peak) {
    return new Drift(
        kind,
        start,
        detected,
        Math.max(time, detected),
        peak,
        ratePerDay,
        gain,
        false,
        peers,
        attributed,
        false);
  }
}
