package io.tagwatch.pipeline.history;

import io.tagwatch.judging.Checkpoint;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import io.tagwatch.plan.RunPlan;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.series.Span;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import io.tagwatch.series.Terms;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/**
 * How far back a run judges, and so which files of the stored history it reads, replaces and leaves
 * alone. Each task writes its own:
 *
 * <pre>
 * history_FORTNIGHT_TASK       a {@link SignalHistory} for each signal
 * checkpoint_START_SHAPE_TASK  for each signal its name and its {@link Checkpoint}
 * </pre>
 *
 * Fortnights count from 1970, and the start of the term is in seconds. Checkpoints only save work:
 * without one of its own {@linkplain RecordCodec#shape shape}, a run judges from the archive's
 * start.
 *
 * @param start that of the checkpoint which the run takes up; the start of time for none
 * @param terms those that it judges
 * @param read the time of the history that it needs
 * @param rewritten the fortnights whose history it stores anew
 */
public record Horizon(long start, List<Term> terms, Span read, Spans rewritten)
    implements Serializable {
  private static final RecordCodec<Checkpoint> CHECKPOINTS = new RecordCodec<>(Checkpoint.class);

  private static final String HISTORY = "history";
  private static final String CHECKPOINT = "checkpoint";
  private static final String SHAPE = CHECKPOINTS.shape();

  /** Takes the names of the stored files. */
  public static Horizon of(RunPlan plan, Terms terms, Collection<String> stored) {
    long start =
        stored.stream()
            .filter(Horizon::isCheckpoint)
            .mapToLong(Horizon::startOfCheckpoint)
            .filter(time -> terms.viewEnd(time) <= plan.stale().start())
            .max()
            .orElse(Span.ALL.start());
    List<Term> judged =
        terms.of(plan.calendar(), plan.archive(), new Span(start, plan.stale().end()));
    if (stored.stream().anyMatch(Horizon::isOfFormatOne)) {
      return new Horizon(start, judged, Span.ALL, Spans.of(Span.ALL));
    }
    Spans rewritten =
        Spans.union(plan.signals().stream().map(SignalPlan::replaced).toList())
            .covering(Terms.FORTNIGHTS);
    // A piece that starts before the view may have bins in it.
    long from = terms.periods().containing(terms.viewStart(start)).start();
    long to = judged.isEmpty() ? from : judged.get(judged.size() - 1).view().end();
    return new Horizon(
        start, judged, Spans.of(new Span(from, to)).plus(rewritten).hull(), rewritten);
  }

  public static String historyName(long fortnight, int task) {
    return HISTORY + "_" + fortnight + "_" + task;
  }

  public static String checkpointName(long start, int task) {
    return CHECKPOINT + "_" + start / Span.SECOND + "_" + SHAPE + "_" + task;
  }

  public static byte[] pageOf(String signal, Checkpoint checkpoint) {
    ByteWriter page = new ByteWriter().text(signal);
    CHECKPOINTS.write(checkpoint, page);
    return page.toBytes();
  }

  public static Checkpoint checkpointIn(byte[] page) {
    ByteReader in = new ByteReader(page);
    var unusedSignal = in.text();
    return CHECKPOINTS.read(in);
  }

  public boolean readsHistory(String name) {
    return isOfFormatOne(name) || (name.startsWith(HISTORY) && read.overlaps(fortnightOf(name)));
  }

  public boolean takesUp(String name) {
    return isCheckpoint(name) && startOfCheckpoint(name) == start;
  }

  /** Whether a stored file is one of the history that stays as it is. */
  public boolean keeps(String name) {
    return isCheckpoint(name)
        ? startOfCheckpoint(name) <= start
        : name.startsWith(HISTORY)
            && !isOfFormatOne(name)
            && !rewritten.overlaps(fortnightOf(name));
  }

  private static boolean isCheckpoint(String name) {
    return name.startsWith(CHECKPOINT) && name.contains("_" + SHAPE + "_");
  }

  private static boolean isOfFormatOne(String name) {
    return name.startsWith(HISTORY + "-");
  }

  private static Span fortnightOf(String name) {
    return Terms.FORTNIGHTS.at(numberIn(name));
  }

  private static long startOfCheckpoint(String name) {
    return numberIn(name) * Span.SECOND;
  }

  private static long numberIn(String name) {
    return Long.parseLong(name.split("_", -1)[1]);
  }
}
