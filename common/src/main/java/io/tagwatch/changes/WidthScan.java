package io.tagwatch.changes;

import io.tagwatch.changes.Peaks.Peak;
import io.tagwatch.changes.Plateaus.Range;
import io.tagwatch.prepare.Trace;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * Seeks transitions with windows of one width. Suspects are fitted and set aside first, and only
 * then tried against the habit of what remains, so that changes do not hide one another.
 */
final class WidthScan {
  /** A tile's peaks, of which those under {@code least} get only the benefit of the doubt. */
  private record Survey(Range tile, Habit habit, List<Peak> peaks, double least) {
    List<Peak> clear() {
      return peaks.stream().filter(peak -> peak.height() > least).toList();
    }
  }

  private record Suspect(Peak peak, Range plateau, Transition transition) {}

  /** A peak is a suspect from this share of the limit on. */
  private static final double SUSPICION = 0.72;

  private static final int MOST_ROUNDS = 3;

  /** The means of wider windows are near enough normal, and their near misses are slow changes. */
  private static final int NARROW = 8;

  private static final int MOST_NEAR_MISSES = 12;
  private static final int BENEFIT_OF_DOUBT = 3;
  private static final double LEAST_SHARE = 0.4;

  private final Trace trace;
  private final Curve curve;
  private final Plateaus plateaus;
  private final Habits habits;
  private final Thresholds thresholds;
  private final int width;
  private final double normal;
  private final double suspicion;

  WidthScan(Trace trace, Curve curve, Plateaus plateaus, Thresholds thresholds, int width) {
    this.trace = trace;
    this.curve = curve;
    this.plateaus = plateaus;
    this.thresholds = thresholds;
    this.width = width;
    habits = new Habits(curve, plateaus);
    normal = thresholds.normal(width);
    suspicion = SUSPICION * thresholds.scaled(normal);
  }

  /** Adds the transitions of the tiles to the plateaus, and returns the spread left in each. */
  double[] scan(List<Range> tiles) {
    List<Survey> surveys =
        tiles.stream().map(tile -> survey(tile, habits.of(tile, width))).toList();
    double tails = width <= NARROW ? tails(surveys) : 1;
    return surveys.stream()
        .mapToDouble(survey -> floored(search(survey, tails).spread()))
        .toArray();
  }

  private Survey survey(Range tile, Habit habit) {
    double least = suspicion * floored(habit.spread());
    // A change that fills much of the tile, or of its few windows, inflates the habit.
    boolean few = habit.freedom() < 40 || tile.length() < 24 * width;
    double doubted = Math.min(habit.quietSpread(), (few ? 0.4 : 0.7) * habit.spread());
    double lowest =
        few || habit.quietSpread() < 0.55 * habit.spread()
            ? suspicion * floored(doubted, LEAST_SHARE)
            : least;
    List<Peak> peaks =
        habit.freedom() == 0
            ? List.of()
            : Peaks.find(curve, plateaus.centres(tile, width), width, habit.drift(), lowest);
    return new Survey(tile, habit, peaks, least);
  }

  /**
   * By what to raise the limit where lasting moves that just miss it occur throughout. Normal noise
   * has hardly any. Many mean heavy tails, taken to fall off with the square.
   */
  private double tails(List<Survey> surveys) {
    double seen = 0;
    double expected = 3;
    for (Survey survey : surveys) {
      List<Peak> nearMisses =
          survey.clear().stream()
              .filter(peak -> peak.height() < survey.least() / SUSPICION)
              .limit(MOST_NEAR_MISSES)
              .filter(peak -> lasts(peak, new Range(0, curve.size()), survey.habit()))
              .toList();
      seen += Peaks.events(nearMisses, Peaks.APART * width);
      expected += 0.25 + 2 * byChance(survey.tile());
    }
    return Math.sqrt(Math.max(1, seen / expected));
  }

  private double byChance(Range tile) {
    return tile.length() * Math.min(1, 3.0 / width) * Erf.erfc(suspicion / Math.sqrt(2));
  }

  private Habit search(Survey first, double tails) {
    Survey survey = first;
    for (int round = 0; round < MOST_ROUNDS && !survey.peaks().isEmpty(); round++) {
      double expected = 2.5 + 2 * byChance(survey.tile());
      double crowding =
          Math.max(
              tails,
              width <= NARROW
                  ? Peaks.crowding(survey.clear(), width, survey.least() / SUSPICION, expected)
                  : 1);
      List<Suspect> suspects = setAside(survey, crowding);
      Habit rest = tried(suspects, survey.tile(), crowding);
      if (suspects.isEmpty()) {
        break;
      }
      survey = survey(survey.tile(), rest);
    }
    return survey.habit();
  }

  private double floored(double spread) {
    return floored(spread, 1);
  }

  /** The grain bounds the whole of a move, of which a window may see only a {@code share}. */
  private double floored(double spread, double share) {
    return Math.max(spread, Math.max(share * trace.grain() / 2, curve.precision()));
  }

  private List<Suspect> setAside(Survey survey, double crowding) {
    Habit habit = survey.habit();
    Placement placement = new Placement(curve);
    List<Suspect> suspects = new ArrayList<>();
    int tries = 0;
    for (Peak peak : survey.peaks()) {
      if (peak.height() < survey.least() * crowding
          && (crowding > 1 || tries >= BENEFIT_OF_DOUBT)) {
        break;
      }
      Range plateau = plateaus.around(peak.at());
      if (peak.at() - width >= plateau.from() && peak.at() + width <= plateau.to()) {
        tries++;
        if (lasts(peak, plateau, habit)) {
          int sign = (int) Math.signum(peak.difference());
          Transition transition =
              placement.fit(plateau, peak.at(), width, habit.drift() / width, sign);
          plateaus.add(transition);
          suspects.add(new Suspect(peak, plateau, transition));
        }
      }
    }
    return suspects;
  }

  /** Whether medians bear the peak out: a few wild points move only a mean. */
  private boolean lasts(Peak peak, Range plateau, Habit habit) {
    int reach = Math.max(width, Outliers.LONGEST + 1);
    int from = Math.max(plateau.from(), peak.at() - reach);
    int to = Math.min(plateau.to(), peak.at() + reach);
    double drift = habit.drift() / width * (to - from) / 2;
    double shift = curve.median(peak.at(), to) - curve.median(from, peak.at()) - drift;
    boolean seen = peak.at() - reach >= 0 && peak.at() + reach <= curve.size();
    return seen && shift / peak.difference() >= 0.55;
  }

  /** Releases the suspects that do not stand out, and returns the habit without the others. */
  private Habit tried(List<Suspect> suspects, Range tile, double crowding) {
    Habit habit = Habit.UNKNOWN;
    double usualNoise = suspects.isEmpty() ? 0 : curve.calmNoise(tile.from(), tile.to());
    while (!suspects.isEmpty()) {
      habit = habits.of(tile, width);
      double limit = crowding * thresholds.limit(normal, freedom(tile, habit));
      int count = suspects.size();
      for (int k = count - 1; k >= 0; k--) {
        Suspect suspect = suspects.get(k);
        if (habit.freedom() == 0
            || evidence(suspect, tile) < limit * spreadAt(suspect, habit, usualNoise)) {
          plateaus.remove(suspects.remove(k).transition());
          if (count <= BENEFIT_OF_DOUBT) {
            break;
          }
        }
      }
      if (suspects.size() == count) {
        break;
      }
    }
    return habit;
  }

  /** A ramp too long for any window that the series has room for may be judged as a whole. */
  private double evidence(Suspect suspect, Range tile) {
    Transition move = suspect.transition();
    boolean whole =
        move.duration() > Math.max(2 * width, trace.size() / 8)
            && move.duration() < Math.min(6 * width, trace.size() / 2)
            && Math.abs(move.size()) > 4 * trace.grain()
            && habits.levelsOff(tile, width);
    return Math.max(suspect.peak().height(), whole ? 0.75 * Math.abs(move.size()) : 0);
  }

  /** The habit's spread, raised where the signal is noisier or has fewer points than usual. */
  private double spreadAt(Suspect suspect, Habit habit, double usualNoise) {
    Transition move = suspect.transition();
    Range plateau = suspect.plateau();
    double noisier = 1;
    for (int reach = 10; reach <= Math.max(40, 2 * width); reach *= 4) {
      double before = curve.noise(Math.max(plateau.from(), move.from() - reach), move.from());
      double after = curve.noise(move.to(), Math.min(plateau.to(), move.to() + reach));
      double allowed = floored(usualNoise) * (1 + 2 / Math.sqrt(reach));
      noisier = Math.max(noisier, Math.max(before, after) / allowed);
    }
    double share =
        Math.max(
            LEAST_SHARE,
            suspect.peak().height() / Math.max(suspect.peak().height(), Math.abs(move.size())));
    return floored(
        forFewPoints(
            habit.spread() * noisier * longer(suspect.peak().at()), suspect.peak().at(), share),
        share);
  }

  /** Points that were filled in add nothing to what is known of the habit. */
  private double freedom(Range tile, Habit habit) {
    int stored = 0;
    for (Range centres : plateaus.centres(tile, 1)) {
      stored += trace.stored(centres.from(), centres.to());
    }
    return Math.max(1, Math.min(habit.freedom(), stored));
  }

  /** Where samples are missing the windows span more time, in which a level wanders farther. */
  private double longer(int at) {
    int first = Math.max(0, at - 16 * width);
    int last = Math.min(trace.size() - 1, at + 16 * width);
    double pace = (double) (trace.time(last) - trace.time(first)) / (last - first);
    double span = (double) (trace.time(at + width - 1) - trace.time(at - width)) / (2 * width - 1);
    return Math.sqrt(Math.max(1, Math.min(9, span / pace)));
  }

  /** A window of mostly filled points has a mean no surer than its few stored ones allow. */
  private double forFewPoints(double spread, int at, double share) {
    if (!trace.isFilled()) {
      return spread;
    }
    double usual = Math.max(1, (double) width * trace.stored(0, trace.size()) / trace.size());
    double stored =
        2
            / (1.0 / Math.max(1, trace.stored(at - width, at))
                + 1.0 / Math.max(1, trace.stored(at, at + width)));
    double least = 0.6 * share * trace.leastMove() / (trace.isSparse() ? 1 : Math.sqrt(stored));
    return Math.max(spread * Math.sqrt(Math.max(1, usual / stored)), least);
  }
}
