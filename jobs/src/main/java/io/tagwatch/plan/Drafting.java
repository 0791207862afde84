package io.tagwatch.plan;

import io.tagwatch.pack.Coverage;
import io.tagwatch.series.Periods;
import io.tagwatch.series.Spans;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * How the passes that plan begin: signals tell each other what has changed in the first round of
 * messages, and each then knows where its results are out of date.
 *
 * @param oldMeter the archive's, as it was before the run
 * @param meter as it is now
 */
record Drafting(
    Map<String, SignalBrief> briefs,
    FileFates fates,
    HourMeter oldMeter,
    HourMeter meter,
    Periods periods)
    implements Serializable {

  /** Whether there are any messages to send. */
  boolean hasPartners() {
    return briefs.values().stream().anyMatch(brief -> !brief.watchers().isEmpty());
  }

  SignalBrief briefOf(String signal) {
    return Objects.requireNonNull(briefs.get(signal));
  }

  void sendNews(SignalInput input, BiConsumer<String, byte[]> post) {
    SignalBrief brief = briefOf(input.name());
    if (brief.watchers().isEmpty()) {
      return;
    }
    SignalCoverage signal = SignalCoverage.of(input);
    List<Coverage> now = fates.coverageAfterRun(signal);
    byte[] news =
        new PartnerNews(
                signal.name(),
                SignalChange.of(signal, fates),
                LostSamples.of(now, fates.purged(), brief.beforeTail()).spans(),
                brief.watchedAnew() ? Coverage.runsOf(now) : Spans.NONE)
            .toBytes();
    brief.watchers().forEach(watcher -> post.accept(watcher, news));
  }

  SignalDraft draft(SignalInput input) {
    SignalBrief brief = briefOf(input.name());
    SignalDraft draft = new SignalDraft(SignalCoverage.of(input), brief, fates, oldMeter, meter);
    Map<String, PartnerNews> news =
        input.messages().stream()
            .limit(1)
            .flatMap(List::stream)
            .map(PartnerNews::read)
            .collect(Collectors.toMap(PartnerNews::sender, Function.identity()));
    if (brief.outdated()) {
      draft.outdateAll(periods);
    }
    for (Partner partner : brief.changedPartners()) {
      draft.outdateByAllOf(partner, Objects.requireNonNull(news.get(partner.name())));
    }
    for (Partner partner : brief.partners()) {
      draft.outdateBy(partner, Objects.requireNonNull(news.get(partner.name())));
    }
    return draft;
  }
}
