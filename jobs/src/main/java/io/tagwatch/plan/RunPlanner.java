package io.tagwatch.plan;

import io.tagwatch.archive.listing.SourceFile;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.SignalList;
import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Calendar;
import io.tagwatch.series.Periods;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Works out, on the driver and from coverage alone, the least that a run must analyse for its
 * tables to equal those of a run over the whole archive.
 */
public final class RunPlanner {
  private final Configuration configuration;
  private final Ledger ledger;
  private final FileChanges files;
  private final NewCoverage deliveries;
  private final Periods periods;
  private final Turnover turnover;
  private final Spans hours;
  private final SortedMap<String, SignalDraft> drafts = new TreeMap<>();

  /**
   * A plan, and what the driver needs beside it.
   *
   * @param ledger as it will be once the plan is carried out
   * @param reread unchanged files that hold samples which the plan needs and the state lacks
   * @param missedSignals signals with new samples in periods that cannot be analysed again
   * @param relisted signals whose whole past is outdated by the signal list or by a first partner
   * @param shortened the files off whose old end samples fell, which now count as purged
   * @param unchecked where files may have corrections that cannot be told or analysed
   */
  public record Outcome(
      RunPlan plan,
      Ledger ledger,
      SortedMap<Integer, SourceFile> reread,
      List<String> missedSignals,
      List<String> relisted,
      List<SourceFile> shortened,
      Spans unchecked) {}

  public RunPlanner(
      Configuration configuration, Ledger ledger, FileChanges files, NewCoverage deliveries) {
    this.configuration = configuration;
    this.ledger = ledger;
    this.files = files;
    this.deliveries = deliveries;
    periods = configuration.settings().health().periods();
    turnover = new Turnover(ledger, files, deliveries);
    SortedSet<String> names = new TreeSet<>(ledger.signals().keySet());
    names.addAll(deliveries.signals());
    names.addAll(configuration.signals().names());
    hours =
        Spans.union(
            List.copyOf(names).parallelStream()
                .map(name -> Coverage.hoursOf(turnover.changeOf(name).now()))
                .toList());
    HourMeter oldMeter = new HourMeter(ledger.outline().hours());
    HourMeter meter = new HourMeter(hours);
    List.copyOf(names).parallelStream()
        .map(
            name ->
                new SignalDraft(
                    name,
                    ledger.signal(name),
                    turnover.changeOf(name),
                    turnover.purged,
                    oldMeter,
                    meter))
        .forEachOrdered(draft -> drafts.put(draft.name, draft));
  }

  /**
   * Plans the run, or its first {@linkplain Slices slice}, once.
   *
   * @param asked whole periods to analyse whether or not they changed, or {@link Span#ALL} for
   *     whatever did change
   */
  public Outcome plan(Span asked, boolean inSlices, String conventions, int cores) {
    SortedMap<String, SignalSpec> known =
        specs(drafts.values().stream().filter(this::isKnown).map(draft -> draft.name).toList());
    PartnerSelection partners = partners(known);
    Function<String, SignalSpec> specs = name -> known.getOrDefault(name, SignalSpec.UNLISTED);
    List<String> relisted = new ArrayList<>();
    boolean reconfigured = !ledger.wasAnalysedWith(configuration);
    for (SignalDraft draft : drafts.values()) {
      draft.inputs = BlockInputs.of(draft.name, partners.of(draft.name), specs);
      if (reconfigured) {
        draft.outdateAll(periods);
      } else if (draft.isRelisted()) {
        draft.outdateAll(periods);
        relisted.add(draft.name);
      } else {
        outdateByChangedPartners(draft, partners.of(draft.name));
      }
      forPartners(draft, partners, draft::outdateBy);
    }
    Spans runs = Spans.union(drafts.values().stream().map(draft -> draft.runs).toList());
    Outline outline =
        new Outline(
            runs.hull(), hours, new Spans(Calendar.of(runs, periods)), configuration.premises());
    boolean forced = !asked.equals(Span.ALL);
    long staleFrom = staleFrom(outline, asked, forced);
    long marks = drafts.values().stream().mapToLong(SignalDraft::staleMarks).sum();
    Span stale =
        new Span(
            staleFrom,
            forced || !inSlices
                ? Span.ALL.end()
                : Slices.endOfFirst(staleFrom, marks, new HourMeter(hours), periods));
    Span window = forced ? asked : new Span(Span.ALL.start(), stale.end());
    drafts.values().forEach(draft -> draft.choose(window, forced, periods));
    drafts.values().forEach(draft -> forPartners(draft, partners, draft::callOn));

    UnitCutter cutter = new UnitCutter(List.copyOf(drafts.values()), cores);
    List<SignalPlan> signals = new ArrayList<>();
    SortedMap<Integer, SourceFile> reread = new TreeMap<>();
    for (SignalDraft draft : drafts.values()) {
      List<Unit> units = cutter.cut(draft);
      addFilesToReread(draft, units, reread);
      SignalSpec spec = specs.apply(draft.name);
      signals.add(
          new SignalPlan(
              draft.name,
              known.containsKey(draft.name),
              isReborn(draft),
              SignalList.withUnitIfNone(spec, unitOf(draft).symbol()),
              FolderRenames.retire(
                  configuration.maintenance().of(draft.name, spec.asset()), draft, ledger),
              partners.of(draft.name),
              draft.extent(),
              units,
              draft.replaced,
              draft.pending,
              draft.old.tailStart(),
              draft.tailStart(),
              turnover.cuts(draft.name)));
    }
    RunPlan plan =
        new RunPlan(
            List.copyOf(drafts.keySet()),
            signals,
            outline.calendar().list(),
            outline.archive(),
            window,
            stale,
            turnover.dropped,
            firstCountedFile(forced),
            cutter.partitions());
    List<String> missed =
        drafts.values().stream().filter(SignalDraft::missesLateData).map(d -> d.name).toList();
    SortedMap<Integer, SourceFile> shortened = new TreeMap<>(ledger.files());
    shortened.keySet().retainAll(turnover.remnants);
    return new Outcome(
        plan,
        nextLedger(plan, forced, outline, conventions),
        reread,
        missed,
        relisted,
        List.copyOf(shortened.values()),
        Spans.union(drafts.values().stream().map(SignalDraft::unchecked).toList()));
  }

  /** The first time from which the stored judgement may not be that of the archive as it is now. */
  private long staleFrom(Outline outline, Span asked, boolean forced) {
    long from = Math.min(ledger.unjudgedFrom(), outline.firstDifference(ledger.outline()));
    for (SignalDraft draft : drafts.values()) {
      // An asset's opinions name its members from the archive's start on, and reasons name the
      // unit.
      boolean wholePast =
          (isReborn(draft)
                  && (forced || !configuration.signals().specOf(draft.name).asset().isEmpty()))
              || (!draft.reborn && !unitOf(draft).symbol().equals(draft.old.unit().symbol()));
      from = Math.min(from, wholePast ? Span.ALL.start() : draft.staleFrom());
    }
    return files.afresh() ? Span.ALL.start() : forced ? Math.min(from, asked.start()) : from;
  }

  private boolean isReborn(SignalDraft draft) {
    return draft.reborn || isKnown(draft) != ledger.signals().containsKey(draft.name);
  }

  /** A signal is known while a file, purged or not, or the signal list names it. */
  private boolean isKnown(SignalDraft draft) {
    return draft.coverage.length > 0 || configuration.signals().names().contains(draft.name);
  }

  private FileUnit unitOf(SignalDraft draft) {
    return draft.old.unit().orNewer(deliveries.unitOf(draft.name));
  }

  private SortedMap<String, SignalSpec> specs(Collection<String> names) {
    SortedMap<String, SignalSpec> specs = new TreeMap<>();
    names.forEach(name -> specs.put(name, configuration.signals().specOf(name)));
    return specs;
  }

  private PartnerSelection partners(SortedMap<String, SignalSpec> signals) {
    if (!configuration.settings().methods().hybrid().enabled()) {
      return new PartnerSelection(signals, List.of(), 0);
    }
    return new PartnerSelection(
        signals, configuration.pairs(), configuration.settings().origin().assetPartners());
  }

  /** While the pairs stay as they are, only a partner from the asset can leave. */
  private void outdateByChangedPartners(SignalDraft draft, List<Partner> now) {
    for (String name : draft.inputs.partnersUnlike(draft.old.inputs())) {
      SignalDraft other = drafts.get(name);
      if (other != null) {
        Partner partner =
            now.stream()
                .filter(one -> one.name().equals(name))
                .findAny()
                .orElse(Partner.inAsset(name));
        draft.outdateByAllOf(partner, other);
      }
    }
  }

  private void forPartners(
      SignalDraft draft, PartnerSelection partners, BiConsumer<Partner, SignalDraft> action) {
    for (Partner partner : partners.of(draft.name)) {
      SignalDraft other = drafts.get(partner.name());
      if (other != null) {
        action.accept(partner, other);
      }
    }
  }

  private void addFilesToReread(
      SignalDraft draft, List<Unit> units, Map<Integer, SourceFile> reread) {
    Spans lacking = new Spans(units.stream().map(Unit::load).toList()).within(draft.beforeTail());
    if (lacking.isEmpty()) {
      return;
    }
    for (Coverage old : draft.old.coverage()) {
      boolean there =
          !turnover.dropped.contains(old.file()) && !files.purged().contains(old.file());
      if (there && old.runs().list().stream().anyMatch(lacking::overlaps)) {
        reread.put(old.file(), ledger.files().get(old.file()));
      }
    }
  }

  /**
   * A night counts its new samples; a backfill, and the run that completes one, all it analyses.
   */
  private int firstCountedFile(boolean forced) {
    boolean night = !forced && ledger.settled();
    return !night ? 0 : files.fresh().isEmpty() ? Integer.MAX_VALUE : files.fresh().firstKey();
  }

  private Ledger nextLedger(RunPlan plan, boolean forced, Outline outline, String conventions) {
    SortedMap<Integer, SourceFile> kept = turnover.nextFiles();
    if (drafts.values().stream().anyMatch(draft -> !draft.leftOut.isEmpty())) {
      kept.replaceAll(
          (number, file) -> turnover.purged.contains(number) ? Ledger.missed(file) : file);
    }
    SortedMap<String, Ledger.Signal> signals = new TreeMap<>();
    for (SignalDraft draft : drafts.values()) {
      if (isKnown(draft) || !draft.pending.isEmpty()) {
        signals.put(
            draft.name,
            new Ledger.Signal(
                draft.coverage, draft.tailStart(), draft.pending, unitOf(draft), draft.inputs));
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
        kept,
        signals);
  }
}
