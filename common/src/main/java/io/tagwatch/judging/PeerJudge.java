package io.tagwatch.judging;

import io.tagwatch.peers.PeerAnalysis;
import io.tagwatch.peers.PeerFindings;
import io.tagwatch.peers.search.Candidate;
import io.tagwatch.peers.search.PeerDirectory;
import io.tagwatch.peers.search.PeerGroup;
import io.tagwatch.series.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** The second step: judges a signal among its peers. */
public final class PeerJudge {
  private PeerJudge() {}

  /** Takes the candidates of each epoch, no name twice. */
  public static List<TermFindings> judge(
      Trial trial,
      List<SoloFindings> alone,
      PeerDirectory directory,
      LongFunction<List<Candidate>> candidates) {
    PeerAnalysis analysis =
        new PeerAnalysis(
            trial.settings().methods().hybrid(), trial.spec().tolerance(), trial.start().peers());
    List<TermFindings> findings = new ArrayList<>();
    List<Term> terms = trial.lastTerms(alone.size());
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      SoloFindings solo = alone.get(i);
      PeerAnalysis.State before = term.checkpoint() ? analysis.state() : null;
      PeerFindings found =
          trial.attempt(
              () ->
                  analysis.analyse(
                      new PeerGroup(trial.name(), term, directory, candidates),
                      solo.symptoms(),
                      solo.events()),
              () -> PeerFindings.alone(solo.events()));
      findings.add(new TermFindings(solo, found.withoutChangesToCodes(solo.symptoms()), before));
    }
    return findings;
  }
}
