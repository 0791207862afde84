package io.tagwatch.pipeline.stages;

import io.tagwatch.config.Settings;
import io.tagwatch.health.PeriodHealth;
import io.tagwatch.health.assets.AssetTree;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.results.Row;
import io.tagwatch.results.RowBatches;
import io.tagwatch.series.Periods;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import scala.Tuple2;

/** Rolls the signals' opinions up to their assets, one period at a time. */
public final class AssetStage extends StepIterator<Tuple2<String, byte[]>> {
  private final SortedGroups periods;
  private final AssetTree tree;

  private record Member(String signal, PeriodHealth health) implements Serializable {}

  AssetStage(Iterator<Tuple2<Long, byte[]>> sorted, JobContext job) {
    periods = new SortedGroups(sorted);
    tree = tree(job.plan(), job.settings());
  }

  static boolean isNeeded(RunPlan plan) {
    return plan.signals().stream().anyMatch(signal -> !signal.spec().asset().isEmpty());
  }

  public static AssetTree tree(RunPlan plan, Settings settings) {
    Map<String, String> assets = new HashMap<>();
    plan.signals().forEach(signal -> assets.put(signal.name(), signal.spec().asset()));
    assets.values().removeIf(String::isEmpty);
    return new AssetTree(assets, settings.assets());
  }

  @Override
  protected boolean step() {
    if (!periods.hasNext()) {
      return false;
    }
    List<Member> members =
        ShuffleMessages.Bundle.open(periods.take(periods.nextKey()), Member.class);
    Map<String, PeriodHealth> bySignal = new HashMap<>();
    members.forEach(member -> bySignal.put(member.signal(), member.health()));
    List<Row> rows = new ArrayList<>();
    tree.rollUp(members.get(0).health().span(), bySignal)
        .forEach((asset, health) -> rows.add(TableRows.opinion(asset, "asset", health)));
    RowBatches.of(rows).forEach(this::emit);
    return true;
  }

  /** Gathers the opinions of many signals by period, on their way here. */
  static final class Outbox {
    private static final int MAX_HELD = 100_000;

    private final JobContext job;
    private final Consumer<TaggedOutput> out;
    private final Map<Long, List<Member>> byPeriod = new HashMap<>();
    private final Periods calendar;
    private int held;

    Outbox(JobContext job, Consumer<TaggedOutput> out) {
      calendar = job.settings().health().periods();
      this.job = job;
      this.out = out;
    }

    void add(SignalPlan signal, List<PeriodHealth> opinions) {
      for (PeriodHealth opinion :
          signal.spec().asset().isEmpty() ? List.<PeriodHealth>of() : opinions) {
        long start = opinion.span().start();
        if (job.plan().window().contains(start)) {
          byPeriod
              .computeIfAbsent(job.timeKey(calendar.indexOf(start)), key -> new ArrayList<>())
              .add(new Member(signal.name(), opinion));
          held++;
        }
      }
      if (held > MAX_HELD) {
        flush();
      }
    }

    void flush() {
      byPeriod.forEach(
          (key, members) ->
              out.accept(
                  TaggedOutput.of(
                      TaggedOutput.Kind.TO_ASSETS,
                      key,
                      new ShuffleMessages.Bundle(members).toBytes())));
      byPeriod.clear();
      held = 0;
    }
  }
}
