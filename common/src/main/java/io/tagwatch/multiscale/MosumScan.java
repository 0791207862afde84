package io.tagwatch.multiscale;

import io.tagwatch.multiscale.CandidateTest.Candidate;
import io.tagwatch.multiscale.MosumPeaks.Peak;
import io.tagwatch.multiscale.Plateaus.Range;
import io.tagwatch.prepare.RegularSeries;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * The moving-sum (MOSUM) test at one window width. Candidates are fitted and set aside first, and
 * only then tested against the scale estimate of what remains, so that changes do not mask one
 * another.
 *
 * <p>Values with no derivation are judgements, tuned on the simulated backgrounds and the wells of
 * docs/accuracy.md.
 */
final class MosumScan {
  /** A tile's peaks, of which those under {@code least} are weak candidates. */
  private record TilePeaks(Range tile, ScaleEstimate scale, List<Peak> peaks, double least) {
    List<Peak> clear() {
      return peaks.stream().filter(peak -> peak.height() > least).toList();
    }
  }

  /**
   * A peak is a candidate from this share of the limit on. Higher misses changes that inflate the
   * scale estimate; lower sets noise aside, which deflates it.
   */
  private static final double CANDIDATE_SHARE = 0.72;

  /** Each round may unmask smaller changes. Fewer leave them masked; more cost time. */
  private static final int MAX_ROUNDS = 3;

  /**
   * Heavy tails are allowed for up to this width. The means of wider windows are near enough normal
   * and their near misses are slow changes, which must not raise the limit; at narrower ones a kick
   * would pass for a step.
   */
  private static final int NARROW = 8;

  /**
   * Counted in one tile. More let one rough tile raise the limit of all; fewer understate tails.
   */
  private static final int MAX_NEAR_MISSES = 12;

  /**
   * A peak under the candidate limit is fitted only if it is among this many highest, and so few
   * candidates are rejected one at a time. More set noise aside; fewer let changes mask each other.
   */
  private static final int MAX_WEAK_CANDIDATES = 3;

  /**
   * Under this many degrees of freedom, one change may have inflated the scale estimate, so lower
   * peaks are tried. Higher tries more noise; lower leaves a change in a short series masked.
   */
  private static final int FEW_FREEDOM = 40;

  /** The same for the length of a tile, in widths. */
  private static final int FEW_WINDOWS = 24;

  /**
   * A quiet spread under this share of the spread also marks it as inflated; in normal noise the
   * two agree. Higher is met by chance; lower misses a ramp that fills much of the tile.
   */
  private static final double INFLATED_BELOW = 0.55;

  /** An inflated spread is cut to this share at most. Higher leaves masking; lower tries noise. */
  private static final double DEFLATION = 0.7;

  /** The same where windows are few, so that the quiet spread may be inflated too. */
  private static final double DEFLATION_IF_FEW = 0.4;

  /**
   * Near misses that a series may have before its tails count as heavy. Fewer let a few true small
   * changes raise the limit; more let the kicks of heavy tails through.
   */
  private static final double SERIES_ALLOWANCE = 3;

  /** What each tile adds to {@link #SERIES_ALLOWANCE}, as a longer series has more true changes. */
  private static final double ALLOWANCE_PER_TILE = 0.25;

  /** The same as {@link #SERIES_ALLOWANCE}, for one tile judged alone. */
  private static final double TILE_ALLOWANCE = 2.5;

  /**
   * Both allowances grow by this multiple of the near misses that normal noise gives. Less takes
   * chance for heavy tails at a high sensitivity; more overlooks them.
   */
  private static final double CHANCE_MARGIN = 2;

  /**
   * The share of a peak that the medians must show. A burst gives about 0 and a step about 1: lower
   * lets bursts through, and higher loses steps to the noise of the medians.
   */
  private static final double MIN_MEDIAN_SHARE = 0.55;

  private final PrefixSums sums;
  private final Plateaus plateaus;
  private final ScaleEstimator estimator;
  private final CandidateTest candidateTest;
  private final Thresholds thresholds;
  private final int width;
  private final double normal;
  private final double candidateLimit;

  MosumScan(
      RegularSeries series, PrefixSums sums, Plateaus plateaus, Thresholds thresholds, int width) {
    this.sums = sums;
    this.plateaus = plateaus;
    this.thresholds = thresholds;
    this.width = width;
    estimator = new ScaleEstimator(sums, plateaus);
    candidateTest = new CandidateTest(series, sums, plateaus, estimator, width);
    normal = thresholds.normal(width);
    candidateLimit = CANDIDATE_SHARE * thresholds.scaled(normal);
  }

  /** Adds the transitions of the tiles to the plateaus, and returns the spread left in each. */
  double[] scan(List<Range> tiles) {
    List<TilePeaks> allPeaks =
        tiles.stream().map(tile -> findPeaks(tile, estimator.of(tile, width))).toList();
    double tails = width <= NARROW ? tails(allPeaks) : 1;
    return allPeaks.stream()
        .mapToDouble(tilePeaks -> candidateTest.floored(search(tilePeaks, tails).spread()))
        .toArray();
  }

  private TilePeaks findPeaks(Range tile, ScaleEstimate scale) {
    double least = candidateLimit * candidateTest.floored(scale.spread());
    // A change that fills much of the tile, or of its few windows, inflates the scale estimate.
    boolean few = scale.freedom() < FEW_FREEDOM || tile.length() < FEW_WINDOWS * width;
    double deflated =
        Math.min(scale.quietSpread(), (few ? DEFLATION_IF_FEW : DEFLATION) * scale.spread());
    double lowest =
        few || scale.quietSpread() < INFLATED_BELOW * scale.spread()
            ? candidateLimit * candidateTest.floored(deflated, CandidateTest.MIN_SHARE)
            : least;
    List<Peak> peaks =
        scale.freedom() == 0
            ? List.of()
            : MosumPeaks.find(sums, plateaus.centres(tile, width), width, scale.drift(), lowest);
    return new TilePeaks(tile, scale, peaks, least);
  }

  /**
   * By what to raise the limit where lasting moves that just miss it occur throughout. Normal noise
   * has hardly any. Many mean heavy tails, taken to fall off with the square.
   */
  private double tails(List<TilePeaks> allPeaks) {
    double seen = 0;
    double expected = SERIES_ALLOWANCE;
    for (TilePeaks tilePeaks : allPeaks) {
      List<Peak> nearMisses =
          tilePeaks.clear().stream()
              .filter(peak -> peak.height() < tilePeaks.least() / CANDIDATE_SHARE)
              .limit(MAX_NEAR_MISSES)
              .filter(peak -> lasts(peak, new Range(0, sums.size()), tilePeaks.scale()))
              .toList();
      seen += MosumPeaks.events(nearMisses, MosumPeaks.APART * width);
      expected += ALLOWANCE_PER_TILE + CHANCE_MARGIN * byChance(tilePeaks.tile());
    }
    return Math.sqrt(Math.max(1, seen / expected));
  }

  private double byChance(Range tile) {
    return tile.length()
        * Math.min(1, Thresholds.TESTS_PER_WIDTH / width)
        * Erf.erfc(candidateLimit / Math.sqrt(2));
  }

  private ScaleEstimate search(TilePeaks first, double tails) {
    TilePeaks tilePeaks = first;
    for (int round = 0; round < MAX_ROUNDS && !tilePeaks.peaks().isEmpty(); round++) {
      double expected = TILE_ALLOWANCE + CHANCE_MARGIN * byChance(tilePeaks.tile());
      double crowding =
          Math.max(
              tails,
              width <= NARROW
                  ? MosumPeaks.crowding(
                      tilePeaks.clear(), width, tilePeaks.least() / CANDIDATE_SHARE, expected)
                  : 1);
      List<Candidate> candidates = fitCandidates(tilePeaks, crowding);
      ScaleEstimate rest = test(candidates, tilePeaks.tile(), crowding);
      if (candidates.isEmpty()) {
        break;
      }
      tilePeaks = findPeaks(tilePeaks.tile(), rest);
    }
    return tilePeaks.scale();
  }

  private List<Candidate> fitCandidates(TilePeaks tilePeaks, double crowding) {
    ScaleEstimate scale = tilePeaks.scale();
    OnsetEstimator onsets = new OnsetEstimator(sums);
    List<Candidate> candidates = new ArrayList<>();
    int tries = 0;
    for (Peak peak : tilePeaks.peaks()) {
      if (peak.height() < tilePeaks.least() * crowding
          && (crowding > 1 || tries >= MAX_WEAK_CANDIDATES)) {
        break;
      }
      Range plateau = plateaus.around(peak.at());
      if (peak.at() - width >= plateau.from() && peak.at() + width <= plateau.to()) {
        tries++;
        if (lasts(peak, plateau, scale)) {
          int sign = (int) Math.signum(peak.difference());
          Transition transition =
              onsets.fit(plateau, peak.at(), width, scale.drift() / width, sign);
          plateaus.add(transition);
          candidates.add(new Candidate(peak, plateau, transition));
        }
      }
    }
    return candidates;
  }

  /** Whether medians bear the peak out: a few wild points move only a mean. */
  private boolean lasts(Peak peak, Range plateau, ScaleEstimate scale) {
    int reach = Math.max(width, OutlierFilter.LONGEST + 1);
    int from = Math.max(plateau.from(), peak.at() - reach);
    int to = Math.min(plateau.to(), peak.at() + reach);
    double drift = scale.drift() / width * (to - from) / 2;
    double shift = sums.median(peak.at(), to) - sums.median(from, peak.at()) - drift;
    boolean seen = peak.at() - reach >= 0 && peak.at() + reach <= sums.size();
    return seen && shift / peak.difference() >= MIN_MEDIAN_SHARE;
  }

  /** Drops the candidates that do not stand out, and returns the scale without the others. */
  private ScaleEstimate test(List<Candidate> candidates, Range tile, double crowding) {
    ScaleEstimate scale = ScaleEstimate.UNKNOWN;
    double usualNoise = candidates.isEmpty() ? 0 : sums.calmNoise(tile);
    while (!candidates.isEmpty()) {
      scale = estimator.of(tile, width);
      double freedom = candidateTest.freedom(tile, scale);
      int count = candidates.size();
      for (int k = count - 1; k >= 0; k--) {
        Candidate candidate = candidates.get(k);
        if (scale.freedom() == 0
            || thresholds.isChance(
                candidateTest.evidence(candidate, tile)
                    / (crowding * candidateTest.spreadAt(candidate, scale, usualNoise)),
                normal,
                freedom)) {
          plateaus.remove(candidates.remove(k).transition());
          if (count <= MAX_WEAK_CANDIDATES) {
            break;
          }
        }
      }
      if (candidates.size() == count) {
        break;
      }
    }
    return scale;
  }
}
