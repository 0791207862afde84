package io.tagwatch.pipeline.stages;

import io.tagwatch.incidents.Membership;
import io.tagwatch.incidents.TermIncidents;
import io.tagwatch.judging.Checkpoint;
import io.tagwatch.judging.SoloFindings;
import io.tagwatch.judging.TermFindings;
import io.tagwatch.pipeline.history.RecordCodec;
import io.tagwatch.pipeline.history.StateChange;
import java.util.List;

/** What the stages that judge the history hand each other. */
final class JudgingMessages {
  static final RecordCodec<Alone> ALONE = new RecordCodec<>(Alone.class);
  static final RecordCodec<AmongPeers> AMONG_PEERS = new RecordCodec<>(AmongPeers.class);
  static final RecordCodec<Reports> REPORTS = new RecordCodec<>(Reports.class);
  static final RecordCodec<Parts> PARTS = new RecordCodec<>(Parts.class);

  private JudgingMessages() {}

  /** A signal as its own history shows it. */
  record Alone(Checkpoint start, List<SoloFindings> terms, List<StateChange> states) {}

  /** The same, with what its peers say. */
  record AmongPeers(Checkpoint start, List<TermFindings> terms, List<StateChange> states) {}

  /** What some signals bring to the search for one term's incidents. */
  record Reports(List<TermIncidents.Report> reports) {}

  /** One signal's parts in the incidents of a term. */
  record Parts(List<Membership> memberships) {}
}
