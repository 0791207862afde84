package io.tagwatch.pipeline.stages;

import io.tagwatch.incidents.TermIncidents;
import io.tagwatch.judging.IncidentReports;
import io.tagwatch.judging.PeerJudge;
import io.tagwatch.judging.TermFindings;
import io.tagwatch.judging.Trial;
import io.tagwatch.peers.bins.SensorHistory;
import io.tagwatch.peers.drift.PeerDay;
import io.tagwatch.peers.search.Candidate;
import io.tagwatch.peers.search.PeerDirectory;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.pipeline.stages.ShuffleMessages.Bundle;
import io.tagwatch.plan.Partner;
import io.tagwatch.plan.SignalPlan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import scala.Tuple2;

/**
 * Judges each signal among its peers. It holds the bins of the partition's signals and of their
 * candidates. Drifts go to the driver, and changes and silences to the search for incidents.
 */
final class PeerStage extends SignalStage {
  private static final int MAX_ONSETS_HELD = 100_000;

  private final PeerDirectory directory;
  private final Map<Integer, Map<Long, int[]>> found = new HashMap<>();

  /** By the term's place among those of the run. */
  private final Map<Integer, List<TermIncidents.Report>> reports = new TreeMap<>();

  private int held;

  /**
   * Takes the pasts of the partition's signals, and their bins with what the search has sent it.
   */
  PeerStage(
      Iterator<Tuple2<Long, byte[]>> pasts, Iterator<Tuple2<Long, byte[]>> sent, JobContext job) {
    super(pasts, job);
    List<SensorHistory> sensors = new ArrayList<>();
    while (sent.hasNext()) {
      List<Serializable> messages = Bundle.open(List.of(sent.next()._2()));
      sensors.addAll(Bundle.only(SensorHistory.class, messages));
      for (ShuffleMessages.Candidates one :
          Bundle.only(ShuffleMessages.Candidates.class, messages)) {
        found.computeIfAbsent(one.signal(), key -> new HashMap<>()).put(one.epoch(), one.others());
      }
    }
    directory = new PeerDirectory(sensors);
  }

  @Override
  void visit(int index, List<byte[]> messages) {
    JudgingMessages.Alone alone = JudgingMessages.ALONE.fromBytes(messages.get(0));
    Trial trial = trial(job.signal(index), alone.start());
    List<TermFindings> findings =
        PeerJudge.judge(trial, alone.terms(), directory, epoch -> candidates(index, epoch));
    send(
        TaggedOutput.Kind.TO_SIGNAL,
        job.signalKey(index),
        JudgingMessages.AMONG_PEERS.toBytes(
            new JudgingMessages.AmongPeers(alone.start(), findings, alone.states())));
    List<PeerDay> flagged =
        findings.stream().flatMap(term -> term.peers().drifts().flagged().stream()).toList();
    if (!flagged.isEmpty()) {
      send(TaggedOutput.Kind.DRIFTS, index, new Bundle(flagged).toBytes());
    }
    int term = trial.terms().size() - findings.size();
    for (TermIncidents.Report report : IncidentReports.of(trial, findings)) {
      reports.computeIfAbsent(term++, key -> new ArrayList<>()).add(report);
      held += 1 + report.onsets().size();
    }
    if (held > MAX_ONSETS_HELD) {
      finish();
    }
  }

  private List<Candidate> candidates(int index, long epoch) {
    SignalPlan signal = job.signal(index);
    Map<String, Candidate> byName = new TreeMap<>();
    for (int other : found.getOrDefault(index, Map.of()).getOrDefault(epoch, new int[0])) {
      SignalPlan peer = job.signal(other);
      boolean neighbour =
          !signal.spec().asset().isEmpty() && signal.spec().asset().equals(peer.spec().asset());
      byName.put(
          peer.name(),
          new Candidate(
              peer.name(), neighbour ? Candidate.Source.ASSET : Candidate.Source.FOUND, 0));
    }
    for (Partner partner : signal.partners()) {
      Candidate.Source source =
          partner.declared() ? Candidate.Source.DECLARED : Candidate.Source.ASSET;
      byName.put(partner.name(), new Candidate(partner.name(), source, partner.sign()));
    }
    return List.copyOf(byName.values());
  }

  @Override
  void finish() {
    reports.forEach(
        (term, some) ->
            send(
                TaggedOutput.Kind.ONSETS,
                job.timeKey(term),
                JudgingMessages.REPORTS.toBytes(new JudgingMessages.Reports(some))));
    reports.clear();
    held = 0;
  }
}
