package io.tagwatch.pipeline;

import io.tagwatch.config.Settings;
import io.tagwatch.health.AssetTree;
import io.tagwatch.health.PeriodHealth;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.results.Batches;
import io.tagwatch.results.Row;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import scala.Tuple2;

/** Rolls the signals' opinions up to their assets, one period at a time. */
final class AssetStage extends Producer<Tuple2<String, byte[]>> {
  private final Groups periods;
  private final AssetTree tree;

  private record Member(String signal, PeriodHealth health) implements Serializable {}

  AssetStage(Iterator<Tuple2<Long, byte[]>> sorted, Job job) {
    periods = new Groups(sorted);
    tree = tree(job.plan(), job.settings());
  }

  static boolean isNeeded(RunPlan plan) {
    return plan.signals().stream().anyMatch(signal -> !signal.spec().asset().isEmpty());
  }

  static AssetTree tree(RunPlan plan, Settings settings) {
    Map<String, String> assets = new HashMap<>();
    plan.signals().forEach(signal -> assets.put(signal.name(), signal.spec().asset()));
    assets.values().removeIf(String::isEmpty);
    return new AssetTree(assets, settings.assets());
  }

  @Override
  boolean step() {
    if (!periods.hasNext()) {
      return false;
    }
    List<Member> members = Mail.Bundle.open(periods.take(periods.nextKey()), Member.class);
    Map<String, PeriodHealth> bySignal = new HashMap<>();
    members.forEach(member -> bySignal.put(member.signal(), member.health()));
    List<Row> rows = new ArrayList<>();
    tree.rollUp(members.get(0).health().span(), bySignal)
        .forEach((asset, health) -> rows.add(TableRows.opinion(asset, "asset", health)));
    Batches.of(rows).forEach(this::emit);
    return true;
  }

  /** Gathers the opinions of many signals by period, on their way here. */
  static final class Outbox {
    private static final int MOST_HELD = 100_000;

    private final Job job;
    private final Consumer<Parcel> out;
    private final Map<Long, List<Member>> byPeriod = new HashMap<>();
    private int held;

    Outbox(Job job, Consumer<Parcel> out) {
      this.job = job;
      this.out = out;
    }

    /** Takes the opinions of all periods of the calendar, in order. */
    void add(SignalPlan signal, List<PeriodHealth> opinions) {
      for (int i = 0; i < opinions.size() && !signal.spec().asset().isEmpty(); i++) {
        if (job.plan().window().contains(opinions.get(i).span().start())) {
          byPeriod
              .computeIfAbsent(Groups.key(i % job.signalPartitions(), i), key -> new ArrayList<>())
              .add(new Member(signal.name(), opinions.get(i)));
          held++;
        }
      }
      if (held > MOST_HELD) {
        flush();
      }
    }

    void flush() {
      byPeriod.forEach(
          (key, members) ->
              out.accept(
                  Parcel.of(Parcel.Kind.TO_ASSETS, key, new Mail.Bundle(members).toBytes())));
      byPeriod.clear();
      held = 0;
    }
  }
}
