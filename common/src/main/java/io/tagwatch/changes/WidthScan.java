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
  private record Suspect(Peak peak, Range plateau, Transition transition) {}

  /** A peak is a suspect from this share of the limit on. */
  private static final double SUSPICION = 0.72;

  private static final int MOST_ROUNDS = 3;
  private static final int BENEFIT_OF_DOUBT = 3;

  private final Trace trace;
  private final Curve curve;
  private final Plateaus plateaus;
  private final Habits habits;
  private final Thresholds thresholds;
  private final int width;
  private final double normal;

  WidthScan(Trace trace, Curve curve, Plateaus plateaus, Thresholds thresholds, int width) {
    this.trace = trace;
    this.curve = curve;
    this.plateaus = plateaus;
    this.thresholds = thresholds;
    this.width = width;
    habits = new Habits(curve, plateaus);
    normal = thresholds.normal(width);
  }

  /** Adds the transitions of {@code tile} to the plateaus, and returns the spread that is left. */
  double scan(Range tile) {
    Habit habit = habits.of(tile, width);
    for (int round = 0; round < MOST_ROUNDS && habit.freedom() > 0; round++) {
      double suspicion = SUSPICION * thresholds.scaled(normal);
      double least = suspicion * floored(habit.spread());
      // A change that fills much of the tile, or of its few windows, inflates the habit.
      boolean doubtful = habit.freedom() < 40 || habit.quietSpread() < 0.55 * habit.spread();
      double lowest =
          doubtful
              ? suspicion * floored(Math.min(habit.quietSpread(), 0.7 * habit.spread()))
              : least;
      List<Peak> peaks =
          Peaks.find(curve, plateaus.centres(tile, width), width, habit.drift(), lowest);
      if (peaks.isEmpty()) {
        break;
      }
      List<Peak> clear = peaks.stream().filter(peak -> peak.height() > least).toList();
      double byChance =
          tile.length() * Math.min(1, 3.0 / width) * Erf.erfc(suspicion / Math.sqrt(2));
      double crowding = Peaks.crowding(clear, width, least / SUSPICION, 2.5 + 2 * byChance);
      List<Suspect> suspects = setAside(peaks, least * crowding, doubtful && crowding == 1, habit);
      Habit rest = tried(suspects, tile, crowding);
      if (suspects.isEmpty()) {
        break;
      }
      habit = rest;
    }
    return floored(habit.spread());
  }

  private double floored(double spread) {
    return Math.max(spread, Math.max(trace.grain() / 2, curve.precision()));
  }

  private List<Suspect> setAside(List<Peak> peaks, double least, boolean doubtful, Habit habit) {
    Placement placement = new Placement(curve);
    List<Suspect> suspects = new ArrayList<>();
    int tries = 0;
    for (Peak peak : peaks) {
      if (peak.height() < least && !(doubtful && tries < BENEFIT_OF_DOUBT)) {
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
    int reach = Math.max(width, Outliers.WINDOW / 2 + 1);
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
    double usualNoise = suspects.isEmpty() ? 0 : curve.noise(tile.from(), tile.to());
    while (!suspects.isEmpty()) {
      habit = habits.of(tile, width);
      double limit = crowding * thresholds.limit(normal, Math.max(1, habit.freedom()));
      int count = suspects.size();
      for (int k = count - 1; k >= 0; k--) {
        Suspect suspect = suspects.get(k);
        if (habit.freedom() == 0
            || suspect.peak().height() < limit * spreadAt(suspect, habit, usualNoise)) {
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
    return floored(habit.spread() * noisier * sparseness(suspect.peak().at()));
  }

  private double sparseness(int at) {
    if (!trace.isFilled()) {
      return 1;
    }
    double usual = Math.max(1, (double) width * trace.stored(0, trace.size()) / trace.size());
    double before = Math.max(1, trace.stored(at - width, at));
    double after = Math.max(1, trace.stored(at, at + width));
    return Math.sqrt(Math.max(1, usual * (1 / before + 1 / after) / 2));
  }
}
