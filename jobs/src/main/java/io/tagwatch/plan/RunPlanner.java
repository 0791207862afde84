package io.tagwatch.plan;

import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.SignalList;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.series.Calendar;
import io.tagwatch.series.Periods;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Works out, from coverage alone, the least that a run must analyse for its tables to equal those
 * of a run over the whole archive. It runs on the driver, and leaves all that takes a signal's
 * coverage to passes over a {@link CoverageTable}: as a rule one, and more if stored coverage goes
 * or the backlog is long.
 */
public final class RunPlanner {
  private final Configuration configuration;
  private final Ledger ledger;
  private final FileChanges files;
  private final NewCoverage deliveries;
  private final CoverageTable coverage;
  private final Periods periods;
  private final Turnover turnover;
  private final Footprint footprint;
  private final RunSignals signals;
  private final List<String> names;

  /**
   * A plan, and what the driver needs beside it.
   *
   * @param ledger as it will be once the plan is carried out
   * @param firstNewVolume the stored {@link Volumes} before this one stay, and the others are
   *     replaced
   * @param reread unchanged files that hold samples which the plan needs and the state lacks
   * @param missedSignals signals with new samples in periods that cannot be analysed again
   * @param relisted signals whose whole past is outdated by the signal list or by a first partner
   * @param shortened the files off whose old end samples fell, which now count as purged
   * @param unchecked where files may have corrections that cannot be told or analysed
   */
  public record Outcome(
      RunPlan plan,
      Ledger ledger,
      long firstNewVolume,
      SortedMap<Integer, SourceFile> reread,
      List<String> missedSignals,
      List<String> relisted,
      List<SourceFile> shortened,
      Spans unchecked) {}

  public RunPlanner(
      Configuration configuration,
      Ledger ledger,
      FileChanges files,
      NewCoverage deliveries,
      CoverageTable coverage) {
    this.configuration = configuration;
    this.ledger = ledger;
    this.files = files;
    this.deliveries = deliveries;
    this.coverage = coverage;
    periods = configuration.settings().health().periods();
    turnover = new Turnover(configuration, ledger, files, deliveries, coverage);
    footprint = turnover.footprint;
    signals = new RunSignals(configuration, ledger, footprint);
    names = List.copyOf(signals.names);
  }

  /**
   * Plans the run, or its first {@linkplain Slices slice}, and has the new volumes stored.
   *
   * @param asked whole periods to analyse whether or not they changed, or {@link Span#ALL} for
   *     whatever did change
   */
  public Outcome plan(Span asked, boolean inSlices, String conventions, int cores) {
    boolean forced = !asked.equals(Span.ALL);
    long firstChange = Math.min(turnover.firstChange, signals.firstOutdated());
    Lookback lookback =
        new Lookback(
            forced ? Math.min(firstChange, asked.start()) : firstChange,
            ledger.footprint(),
            configuration);
    Drafting drafting =
        new Drafting(
            signals.briefs(),
            turnover.fates,
            new HourMeter(ledger.footprint().hours()),
            new HourMeter(footprint.hours()),
            periods);
    Outline outline =
        new Outline(
            footprint.archive(),
            new Spans(Calendar.of(footprint.periods(), periods)),
            configuration.premises());
    long misjudgedFrom = misjudgedFrom(outline, asked, forced);
    long until =
        forced || !inSlices ? Span.ALL.end() : endOfSlice(misjudgedFrom, drafting, lookback);
    Span window = forced ? asked : new Span(Span.ALL.start(), until);

    long firstNewVolume = turnover.firstChangedVolume();
    BlockSelection.Result selected =
        BlockSelection.Result.merged(
            lookback.run(
                coverage,
                names,
                new BlockSelection(drafting, window, forced, lookback.staleFrom),
                firstNewVolume == Volumes.NONE
                    ? Optional.empty()
                    : Optional.of(new VolumeRewrite(firstNewVolume, footprint, turnover.fates))));

    UnitCutter cutter =
        new UnitCutter(
            selected.signals.values().stream().flatMap(signal -> signal.members().stream()), cores);
    List<SignalPlan> plans = new ArrayList<>();
    names.forEach(name -> plans.add(signalPlan(name, selected.of(name), cutter)));
    RunPlan plan =
        new RunPlan(
            names,
            plans,
            outline.calendar().list(),
            outline.archive(),
            window,
            new Span(Math.min(misjudgedFrom, selected.staleFrom), until),
            turnover.fates.dropped(),
            firstCountedFile(forced),
            cutter.partitions());
    return new Outcome(
        plan,
        nextLedger(plan, forced, selected.leftOut, outline, conventions),
        firstNewVolume,
        storedFiles(selected.reread::get),
        names.stream().filter(name -> selected.of(name).missesLateData()).toList(),
        names.stream().filter(signals::isRelisted).toList(),
        List.copyOf(storedFiles(turnover.remnants::contains).values()),
        selected.unchecked);
  }

  /**
   * The first time from which the stored judgement may not be that of the archive as it is now,
   * even if no block is out of date.
   */
  private long misjudgedFrom(Outline outline, Span asked, boolean forced) {
    if (files.afresh() || names.stream().anyMatch(name -> changesWholePast(name, forced))) {
      return Span.ALL.start();
    }
    long from = Math.min(ledger.unjudgedFrom(), outline.firstDifference(ledger.outline()));
    return forced ? Math.min(from, asked.start()) : from;
  }

  /**
   * An asset's opinions name its members from the archive's start on, and reasons name the unit.
   */
  private boolean changesWholePast(String name, boolean forced) {
    return (signals.isReborn(name)
            && (forced || !configuration.signals().specOf(name).asset().isEmpty()))
        || (!signals.startsOtherwise(name)
            && !unitOf(name).symbol().equals(ledger.signal(name).unit().symbol()));
  }

  /** Measures the backlog only if the time that it can lie in is too long for any one slice. */
  private long endOfSlice(long misjudgedFrom, Drafting drafting, Lookback lookback) {
    long earliest = Math.min(misjudgedFrom, lookback.staleFrom);
    if (Slices.endOfFirst(earliest, Long.MAX_VALUE, drafting.meter(), periods) == Span.ALL.end()) {
      return Span.ALL.end();
    }
    List<Backlog.Result> backlog =
        lookback.run(coverage, names, new Backlog(drafting), Optional.empty());
    return Slices.endOfFirst(
        backlog.stream().mapToLong(some -> some.staleFrom).reduce(misjudgedFrom, Math::min),
        backlog.stream().mapToLong(some -> some.staleMarks).sum(),
        drafting.meter(),
        periods);
  }

  private SignalPlan signalPlan(String name, BlockSelection.Selected selected, UnitCutter cutter) {
    SignalSpec spec = signals.specOf(name);
    Span extent = footprint.extentOf(name);
    Maintenance maintenance = configuration.maintenance().of(name, spec.asset());
    return new SignalPlan(
        name,
        signals.isKnown(name),
        signals.isReborn(name),
        SignalList.withUnitIfNone(spec, unitOf(name).symbol()),
        selected.renamed() ? FolderRenames.retire(maintenance, extent) : maintenance,
        signals.partnersOf(name),
        extent,
        cutter.cut(selected.members()),
        selected.replaced(),
        selected.pending(),
        ledger.signal(name).tailStart(),
        selected.tailStart(),
        turnover.fates.cutsOf(name));
  }

  private FileUnit unitOf(String name) {
    return ledger.signal(name).unit().orNewer(deliveries.unitOf(name));
  }

  private SortedMap<Integer, SourceFile> storedFiles(IntPredicate wanted) {
    SortedMap<Integer, SourceFile> some = new TreeMap<>(ledger.files());
    some.keySet().removeIf(number -> !wanted.test(number));
    return some;
  }

  /**
   * A night counts its new samples; a backfill, and the run that completes one, all it analyses.
   */
  private int firstCountedFile(boolean forced) {
    boolean night = !forced && ledger.settled();
    return !night ? 0 : files.fresh().isEmpty() ? Integer.MAX_VALUE : files.fresh().firstKey();
  }

  private Ledger nextLedger(
      RunPlan plan, boolean forced, boolean leftOut, Outline outline, String conventions) {
    SortedMap<Integer, SourceFile> kept = turnover.nextFiles();
    if (leftOut) {
      kept.replaceAll(
          (number, file) -> turnover.fates.purged().contains(number) ? Ledger.missed(file) : file);
    }
    SortedMap<String, Ledger.Signal> entries = new TreeMap<>();
    for (SignalPlan signal : plan.signals()) {
      String name = signal.name();
      if (signal.known() || !signal.pending().isEmpty()) {
        entries.put(
            name,
            new Ledger.Signal(
                signal.tailStart(), signal.pending(), unitOf(name), signals.inputsOf(name)));
      }
    }
    boolean unchanged = ledger.isSettledWith(configuration) && files.isEmpty();
    boolean settled = plan.window().equals(Span.ALL) || unchanged;
    long unjudgedFrom =
        settled ? Span.ALL.end() : forced ? plan.stale().start() : plan.stale().end();
    return new Ledger(
        configuration.hashWithJudgement(),
        Ledger.keyOf(periods),
        conventions,
        settled,
        unjudgedFrom,
        outline,
        footprint,
        kept,
        entries);
  }
}
