package io.tagwatch.pipeline.stages;

import io.tagwatch.analysis.BlockFindings;
import io.tagwatch.health.evidence.EvidenceCollector;
import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.impulse.ImpulseScan;
import io.tagwatch.pack.Chunk;
import io.tagwatch.pack.Unpacking;
import io.tagwatch.pipeline.shuffle.SortedGroups;
import io.tagwatch.pipeline.shuffle.StepIterator;
import io.tagwatch.pipeline.shuffle.TaggedOutput;
import io.tagwatch.plan.Block;
import io.tagwatch.plan.SignalPlan;
import io.tagwatch.plan.Unit;
import io.tagwatch.prepare.Preparation;
import io.tagwatch.prepare.Prepared;
import io.tagwatch.series.Samples;
import io.tagwatch.series.Span;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import scala.Tuple2;

/** The reduce side of the shuffle of samples: it unpacks one unit at a time and analyses it. */
final class UnitStage extends StepIterator<TaggedOutput> {
  /** The most samples of context on each side of a block. */
  private static final int CONTEXT = 8192;

  private final SortedGroups units;
  private final JobContext job;
  private BlockAnalyzer analyzer;
  private SampleCounts counts = SampleCounts.NONE;

  UnitStage(Iterator<Tuple2<Long, byte[]>> sorted, JobContext job) {
    units = new SortedGroups(sorted);
    this.job = job;
    analyzer = job.analyzers().create(job.settings().analysis());
  }

  static List<Chunk> chunks(List<byte[]> pages) {
    return pages.stream().flatMap(page -> Chunk.inPage(page).stream()).toList();
  }

  @Override
  protected boolean step() {
    if (!units.hasNext()) {
      emit(counts.toOutput());
      return false;
    }
    long key = units.nextKey();
    List<Chunk> chunks = chunks(units.take(key));
    int index = job.plan().indexOf(chunks.get(0).signal());
    Unit unit = job.signal(index).unit(key);
    if (!unit.blocks().isEmpty()) {
      analyse(index, unit, chunks);
    }
    return true;
  }

  private void analyse(int index, Unit unit, List<Chunk> chunks) {
    Unpacking.Unpacked unpacked = Unpacking.withWords(chunks);
    Samples samples = unpacked.samples();
    SampleCounter counter = new SampleCounter(chunks, samples, job.plan().firstCountedFile());
    UnitOutput output = new UnitOutput(job, index, unpacked.words());
    for (Block block : unit.blocks()) {
      Samples seen = withContext(samples, block);
      if (seen.indexAt(block.span().start()) < seen.indexAt(block.span().end())) {
        BitSet unusable = analyse(seen, block, job.signal(index), output);
        Span counted = block.span().intersect(job.plan().window()).intersect(job.plan().stale());
        counts = counts.plus(counter.count(seen, unusable, counted));
      }
    }
    output.outputs().forEach(this::emit);
  }

  /** Gives the samples that are not usable. A method that throws costs this block alone. */
  private BitSet analyse(Samples seen, Block block, SignalPlan signal, UnitOutput output) {
    BlockFindings findings;
    try {
      findings = analyzer.analyze(seen, block.span(), signal);
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      analyzer = job.analyzers().create(job.settings().analysis());
      counts = counts.plus(new SampleCounts(0, 0, 0, 1));
      output.addFailure(seen, block, e);
      findings = withoutMethods(seen, block, signal);
    }
    output.add(seen, block, findings);
    return findings.unusable();
  }

  /** The evidence alone, so that a failed method does not make its signal look silent. */
  private BlockFindings withoutMethods(Samples seen, Block block, SignalPlan signal) {
    List<PeriodEvidence> evidence = List.of();
    BitSet unusable = new BitSet();
    try {
      Prepared prepared = Preparation.of(seen, signal.spec());
      unusable = prepared.unusable();
      ImpulseScan none = ImpulseScan.none(prepared.series());
      evidence =
          new EvidenceCollector(job.settings().health(), job.settings().methods().uniform())
              .collect(seen, prepared, none, block.span(), signal.spec());
    } catch (RuntimeException e) {
      // The failure was not a method's, and has been recorded already.
    }
    return new BlockFindings(
        List.of(), List.of(), List.of(), evidence, List.of(), List.of(), unusable);
  }

  private static Samples withContext(Samples samples, Block block) {
    int from = samples.indexAt(block.span().start()) - CONTEXT;
    int to = samples.indexAt(block.span().end()) + CONTEXT;
    return samples.slice(
        Math.max(from, samples.indexAt(block.context().start())),
        Math.min(to, samples.indexAt(block.context().end())));
  }
}
